"""Real studies, saved as their authors might have: a file or a sheet for each site or Congress."""

import pandas as pd

from . import shared


def site_tables():
    """The eight Vázquez webs as matrices of plants × visitors, by site."""
    lines = pd.read_csv(shared("webs/vazquez_8_sites.csv"))
    return {
        site: own.pivot_table(index="plant", columns="visitor", values="visits", aggfunc="sum", fill_value=0)
        for site, own in lines.groupby("site")
    }


def site_files(folder, tables=None):
    tables = tables or site_tables()
    for site, table in tables.items():
        table.to_csv(folder / f"{site}.csv")
    return [folder / f"{site}.csv" for site in tables]


def site_workbook(path, **more):
    with pd.ExcelWriter(path, engine="xlsxwriter") as book:
        for name, table in (more | site_tables()).items():
            table.to_excel(book, sheet_name=name, index=name not in more)
    return path


def senate_files(*kinds):
    endings = {"votes": "votes.csv.gz", "members": "members.csv", "rollcalls": "rollcalls.csv"}
    return [shared(f"senate{n}/S{n}_{endings[kind]}") for n in (110, 111, 112) for kind in kinds or endings]
