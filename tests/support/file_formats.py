"""Each format, written without twomode. A writer takes a labelled DataFrame of weights, and gives bytes."""

import gzip
import io
import zipfile
from xml.sax.saxutils import escape

import networkx as nx
import numpy as np
import scipy.io
import xlsxwriter
from scipy import sparse


def links(table):
    rows, columns = np.nonzero(table.to_numpy())
    return [(int(i), int(j), float(table.iloc[i, j])) for i, j in zip(rows, columns, strict=True)]


def edge_frame(table):
    frame = table.rename_axis(index="site", columns="bird").stack().rename("weight").reset_index()
    return frame[frame["weight"] != 0].reset_index(drop=True)


def graph(table):
    network = nx.Graph()
    network.add_nodes_from(table.index, bipartite=0)
    network.add_nodes_from(table.columns, bipartite=1)
    network.add_weighted_edges_from((table.index[i], table.columns[j], w) for i, j, w in links(table))
    return network


def written(write):
    file = io.BytesIO()
    write(file)
    return file.getvalue()


def zipped(members):
    def write(file):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

    return written(write)


def sheet_lines(table):
    return [
        ["site", *table.columns],
        *([name, *values] for name, values in zip(table.index, table.to_numpy().tolist(), strict=True)),
    ]


def xlsx(sheets):
    def write(file):
        options = {"in_memory": True, "strings_to_formulas": False, "default_date_format": "d mmm yyyy"}
        with xlsxwriter.Workbook(file, options) as book:
            for name, lines in sheets.items():
                sheet = book.add_worksheet(name)
                for number, line in enumerate(lines):
                    sheet.write_row(number, 0, line)

    return written(write)


def ods(lines):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, line))}</table:table-row>" for line in lines)
    content = (
        f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Birds">'
        f"{body}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def numbered_lines(table, shift=0):
    return "".join(f"{i + 1} {j + 1 + shift} {w}\n" for i, j, w in links(table))


def matrix_lines(table):
    return "".join(" ".join(map(str, line)) + "\n" for line in table.to_numpy())


def pajek(table, matrix=False):
    names = "".join(f'{k} "{name}"\n' for k, name in enumerate([*table.index, *table.columns], 1))
    body = f"*Matrix\n{matrix_lines(table)}" if matrix else f"*Edges\n{numbered_lines(table, len(table))}"
    return f"*Vertices {sum(table.shape)} {len(table)}\n{names}{body}".encode()


def dl(table, layout):
    rows, columns = ("\n".join(f'"{name}"' for name in names) for names in table.axes)
    data = matrix_lines(table) if layout == "fullmatrix" else numbered_lines(table)
    head = f"DL NR={len(table)}, NC={table.shape[1]} FORMAT={layout}"
    return f"{head}\nROW LABELS:\n{rows}\nCOLUMN LABELS:\n{columns}\nDATA:\n{data}".encode()


def konect(table):
    return f"% bip positive\n% {len(links(table))} {len(table)} {table.shape[1]}\n{numbered_lines(table)}".encode()


def ncol(table):
    return "".join(f"r{i + 1} c{j + 1} {w}\n" for i, j, w in links(table)).encode()


def movielens(table):
    return "".join(f"{i + 1}::{j + 1}::{w}::978300760\n" for i, j, w in links(table)).encode()


NAMED = {
    "matrix.csv": lambda t: t.to_csv().encode(),
    "german.csv": lambda t: t.to_csv(sep=";", decimal=",", index_label="Ort", lineterminator="\r\n").encode(
        "utf-8-sig"
    ),
    "unicode.txt": lambda t: t.to_csv(sep="\t", index_label="site").encode("utf-16"),
    "edges.csv": lambda t: edge_frame(t).to_csv().encode(),
    "edges.tsv.gz": lambda t: gzip.compress(edge_frame(t).to_csv(sep="\t", index=False).encode(), mtime=0),
    "edges.zip": lambda t: zipped({"a/edges.csv": edge_frame(t).to_csv(index=False), "README": "Birds"}),
    "edges.parquet": lambda t: edge_frame(t).to_parquet(),
    "matrix.parquet": lambda t: t.to_parquet(),
    "book.xlsx": lambda t: xlsx({"Birds": sheet_lines(t)}),
    "book.ods": lambda t: ods(sheet_lines(t)),
    "graph.graphml": lambda t: written(lambda file: nx.write_graphml(graph(t), file)),
    "graph.gexf": lambda t: written(lambda file: nx.write_gexf(graph(t), file)),
    "edges.net": pajek,
    "matrix.net": lambda t: pajek(t, matrix=True),
    "matrix.dl": lambda t: dl(t, "fullmatrix"),
    "edges.dl": lambda t: dl(t, "edgelist2"),
}
NUMBERED = {
    "sparse.mtx": lambda t: written(lambda file: scipy.io.mmwrite(file, sparse.coo_array(t.to_numpy()))),
    "dense.mtx": lambda t: written(lambda file: scipy.io.mmwrite(file, t.to_numpy())),
    "out.birds": konect,
    "birds.ncol": ncol,
    "ratings.dat": movielens,
}
WRITERS = NAMED | NUMBERED
