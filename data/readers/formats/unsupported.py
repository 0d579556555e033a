"""Files that are known by their first bytes and are not read."""

import re

from ...errors import InputError

_WAYS_OUT = {
    rb"\$FL[23]@": "an SPSS file. In SPSS, choose File > Export > CSV Data, and open that",
    rb"\x89HDF": "HDF5. If it is a BIOM table, run `biom convert -i table.biom -o table.json --to-json` and open that",
    rb"RD[AB][123]\n|A\r?\n[23]\r?\n\d{6}\r?\n": "R's ASCII or older format. Save it again with saveRDS()",
    rb"(\xef\xbb\xbf)?\s*PMID- \d": "PubMed's own format. Save the results as CSV, and open that",
    rb"(?i)(?:[^,;\t\n]{0,200}\n){0,8}?@(article|book|in[a-z]+|misc|conference|\w+thesis|techreport)\s*\{": (
        "BibTeX. Export the works as RIS or CSV, and open that"
    ),
}
_FOREIGN = {
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"SQLite format": "a database",
    rb"Rar!\x1a|7z\xbc\xaf|\x28\xb5\x2f\xfd": "a kind of archive that you must unpack first",
    rb"\x80[\x02-\x05]|\x93NUMPY|ARROW1": "a program's binary format",
    rb"\{\\rtf": "a text document",
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype html|html|table|head|body)\b": "a web page",
    rb"(\xef\xbb\xbf)?\s*<\?xml": "XML other than GraphML and GEXF",
    rb"(strict )?(di)?graph\s+\w*\s*\{": "DOT",
    rb"version https://git-lfs": "a Git LFS pointer to a file that was not fetched",
}


def refuse_unsupported(content: bytes) -> None:
    """Raise InputError, with the way to convert it, if the content is of a format that is not read."""
    head = content[: 1 << 16]
    for pattern, what in _WAYS_OUT.items():
        if re.match(pattern, head):
            raise InputError(f"The file is {what}.")
    for pattern, what in _FOREIGN.items():
        if re.match(pattern, head[:1000]) and not re.search(rb"<(\w+:)?(graphml|gexf)\b", head):
            raise InputError(
                f"The file is {what}, which twomode does not read. Save the data as CSV or xlsx."
            )
