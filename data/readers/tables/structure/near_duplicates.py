"""Names that may be one thing spelled twice. They stay apart, since ids are never respelled."""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ...reading import Reading, quoted
from ..cells import vocabulary
from ..cells.cell_texts import DATE, folded, matches

_MONTH = "(jan|feb|m[aä]r|mrz|apr|ma[yi]|jun|jul|aug|sep|sept|o[ck]t|nov|de[cz])"
_SHORT_DATE = rf"\d\d?[-.] ?{_MONTH}|{_MONTH}-\d\d"


def note_dates_among_names(ids: "pd.Index[str]", reading: Reading) -> None:
    """Warn where a few ids are dates, since a spreadsheet makes 2-Sep of the gene SEPT2."""
    dated = matches(pa.array(ids.array), f"(?i){_SHORT_DATE}|{DATE}")
    if 0 < dated.sum() <= len(ids) / 2:
        reading.note(
            f"Kept as names, though they look like dates: {quoted(ids[dated].tolist())}. A spreadsheet may have "
            "changed them, as it makes 2-Sep of SEPT2. Check them in the file.",
            "warning",
        )


def note_doubtful_names(ids: "pd.Index[str]", reading: Reading) -> None:
    """Add notes for ids that differ only in case or end punctuation, or that look like "NA" or a date."""
    note_dates_among_names(ids, reading)
    texts = pa.array(ids.array)
    plain = pc.utf8_rtrim(folded(texts), ".,;")
    if not plain.equals(texts):
        spelled = pd.Index(plain, dtype="str")
        if (duplicated := spelled.duplicated(keep=False)).any():
            example = quoted(ids[spelled == spelled[duplicated][0]].tolist())
            reading.note(
                f"{duplicated.sum():,} names are almost the same as another, and were kept apart: {example}.",
                "warning",
            )
    if len(
        odd := ids[pc.is_in(plain, pa.array(vocabulary.NOT_GIVEN, plain.type)).to_numpy(zero_copy_only=False)]
    ):
        sentence = f"Kept as a name: {quoted(odd.tolist())}. The option missing would leave it out."
        reading.guessed(sentence, "missing", {",".join(odd): "Leave it out"})
