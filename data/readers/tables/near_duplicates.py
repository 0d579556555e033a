"""Names that may be one thing spelled twice. They stay apart, since ids are never respelled."""

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ..reading import Reading, quoted
from . import vocabulary
from .cell_texts import folded


def note_doubtful_names(ids: "pd.Index[str]", reading: Reading) -> None:
    """Add notes for ids that differ only in case or end punctuation, or that look like "NA"."""
    texts = pa.array(ids.array)
    plain = pc.utf8_rtrim(folded(texts), ".,;")
    if not plain.equals(texts):
        spelled = pd.Index(plain, dtype="str")
        if (duplicated := spelled.duplicated(keep=False)).any():
            example = quoted(ids[spelled == spelled[duplicated][0]].tolist())
            reading.note(
                f"{duplicated.sum():,} names are almost the same as another, and were kept apart: {example}."
            )
    if len(
        odd := ids[pc.is_in(plain, pa.array(vocabulary.NOT_GIVEN, plain.type)).to_numpy(zero_copy_only=False)]
    ):
        reading.note(f"Kept as a name: {quoted(odd.tolist())}. The option missing would leave it out.")
