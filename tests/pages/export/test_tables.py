from dataclasses import replace

import pandas as pd

import twomode as tm
from twomode.components.figure.render_options import RenderOptions
from twomode.pages.core.build_scene import build_scene
from twomode.pages.core.view import View
from twomode.pages.export.tables import tables


def test_every_table_names_the_nodes_that_it_gives_by_id():
    women = tm.load("southern-women")
    ids = [f"w{number}" for number in range(18)]
    names = pd.Series(women.names("row"), ids)
    data = tm.Dataset.from_matrix(pd.DataFrame(women.biadjacency.toarray(), ids))
    data = replace(data, rows=data.rows.assign(name=names))

    def table(chart, name):
        view = View.parse(
            f"/network?network.chart={chart}&network.side=rows&network.test=hypergeometric&network.alpha=0.2"
        )
        scene = build_scene(view, RenderOptions(900, 620), dataset=data)
        return tables(scene)[name].build(scene)

    nodes, ties, links = (
        table("ties", "nodes").query("side == 'row'"),
        table("ties", "ties"),
        table("web", "web"),
    )
    for found, column in (
        (nodes["name"], nodes["id"]),
        (ties.target_name, ties.target),
        (links.row_name, links.row),
    ):
        assert len(found) and found.tolist() == names[column].tolist()
