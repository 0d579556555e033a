"""One HTML file that needs nothing else. The browser puts each figure's SVG in place of its marker."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

import pandas as pd

from ...data.dataset import Dataset
from ..contrast.lists import amount, verdict
from ..figure.text import percent

_STYLE = """
body { font: 16px/1.55 Helvetica, Arial, sans-serif; color: #1c2430; max-width: 960px; margin: 48px auto;
       padding: 0 24px; overflow-wrap: anywhere; }
h1 { font-size: 30px; margin: 0 0 4px; }
h2 { font-size: 21px; margin: 0 0 8px; }
h3 { font-size: 15px; margin: 20px 0 4px; }
section { border-top: 1px solid #dde2e8; margin-top: 36px; padding-top: 28px; }
figure { margin: 16px 0; break-inside: avoid; }
figure > svg { width: 100%; height: auto; }
figure > svg[width$="mm"] { width: revert-layer; max-width: 100%; }
figcaption, .small, table { font-size: 14px; }
figcaption, .small { color: #5b6675; }
.note { white-space: pre-wrap; }
pre { background: #f7f8fa; padding: 12px; font-size: 13px; white-space: pre-wrap; }
table { border-collapse: collapse; }
th, td { text-align: left; padding: 3px 28px 3px 0; border-bottom: 1px solid #dde2e8; }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One pinned view in the report.

    Its figure is the `svg` of the figure editor, or else is `drawn` by the browser.
    `apart` has lines of the contrast between the two sets named in `between`.
    """

    title: str
    note: str
    caption: str
    drawn: bool = False
    svg: str = ""
    methods: str = ""
    references: Sequence[str] = ()
    code: str = ""
    between: tuple[str, str] = ("", "")
    apart: pd.DataFrame | None = None


def figure_marker(number: int) -> str:
    """Return the HTML comment that the browser replaces with that figure's SVG."""
    return f"<!--figure {number}-->"


def report_html(dataset: Dataset, findings: Sequence[Finding]) -> str:
    """Return the report's HTML, with a marker in place of each figure."""
    about = dataset.about
    size = f"{about.count('row', len(dataset.rows))} and {about.count('column', len(dataset.columns))}."
    references = sorted({reference for finding in findings for reference in finding.references})
    return "\n".join(
        [
            '<!doctype html><html lang="en"><head><meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"{_tag('title', about.title)}<style>{_STYLE}</style></head><body><main>",
            _tag("h1", about.title),
            _tag("p", about.description),
            _tag("p", f"{size} {about.source} {about.terms}", "small"),
            *(_section(number, finding) for number, finding in enumerate(findings)),
            "<section><h2>References</h2>",
            *(_tag("p", reference, "small") for reference in references),
            "</section></main></body></html>\n",
        ]
    )


def _section(number: int, finding: Finding) -> str:
    marker = figure_marker(number) if finding.drawn else _with_own_ids(finding.svg, number)
    parts = [
        _tag("h2", f"{number + 1}. {finding.title}"),
        _tag("p", finding.note, "note"),
        f"<figure>{marker}{_tag('figcaption', finding.caption)}</figure>",
    ]
    if finding.apart is not None and len(finding.apart):
        parts += ["<h3>What sets it apart</h3>", _table(finding.apart, *finding.between)]
    if finding.methods:
        parts += ["<h3>Methods</h3>", _tag("p", finding.methods, "small")]
        parts.append(f"<details><summary>The same in Python</summary>{_tag('pre', finding.code)}</details>")
    return f"<section>{''.join(parts)}</section>"


def _with_own_ids(svg: str, number: int) -> str:
    """Keep a figure's clips and patterns from being taken for another's. Its texts hold no bare quotation mark."""
    return re.sub(r'( id="|="url\(#)', rf"\g<1>figure{number}-", svg)


def _table(lines: pd.DataFrame, ours: str, theirs: str) -> str:
    rows = [
        "".join(
            _tag("th", title)
            for title in ("Link or attribute", ours, theirs, "p, corrected for the number of tests")
        )
    ]
    for line in lines.to_dict("records"):
        cells = [f"{line['attribute']}: {line['name']}" if line["attribute"] else line["name"]]
        for who in ("", "other_"):
            cells.append(
                f"{percent(line[who + 'rate'])} ({amount(line[who + 'count'])} of {amount(line[who + 'known'])})"
            )
        rows.append("".join(_tag("td", cell) for cell in [*cells, verdict(line["p_adjusted"])]))
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"


def _tag(name: str, text: str, kind: str = "") -> str:
    opening = f'{name} class="{kind}"' if kind else name
    return f"<{opening}>{escape(text)}</{name}>" if text else ""
