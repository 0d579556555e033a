"""Dictionary encoding of a table's cells, so that each distinct text is classified only once."""

import string
import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....arrays import Array, Floats, Ints, Mask
from . import vocabulary
from .interning import factorize_texts


class Kind(IntEnum):
    """What a cell's text looks like."""

    BLANK = 0
    MISSING = 1
    NUMBER = 2
    YES = 3
    NO = 4
    DATE = 5
    TEXT = 6


VALUES = (Kind.NUMBER, Kind.YES, Kind.NO)
LABELS = (Kind.DATE, Kind.TEXT)
AT_ONCE = 1_000_000
"""Texts that are copied at a time, where a column of times or ids may have twenty million."""

PLAIN_NUMBER = r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?"
_NUMBER = r"[+-]?[$€£¥]? ?((\d+|[1-9]\d{0,2}([G' ]\d{2,3})*[G' ]\d{3})([D]\d*)?|[D]\d+)(e[+-]?\d+)? ?[%€$£]?"
POINT_NUMBER = _NUMBER.replace("G", ",").replace("D", ".")
COMMA_NUMBER = _NUMBER.replace("G", ".").replace("D", ",")

_TIME = (
    r"([t ,]+\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([ap]m)? ?(z|(utc|gmt)([+-]\d\d?(:?\d\d)?)?|[+-]\d\d(:?\d\d)?)?)?"
)
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.?"
_DAY = r"\d\d?(st|nd|rd|th|\.)?"
_DATES = (
    r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d|\d\d[-.]\d\d[-.]\d\d"
    rf"|([a-z]{{3,9}},? )?({_DAY}[- /]?{_MONTH}[- /,]*|{_MONTH} {_DAY},? )(\d\d)?\d\d"
)
DATE = f"({_DATES}){_TIME}"
_INVISIBLE = r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x{200b}\x{feff}]"


def matches(texts: Any, pattern: str) -> Mask:
    """Return which texts of an Arrow array match the whole pattern."""
    return as_mask(pc.match_substring_regex(texts, f"^(?:{pattern})$"))


def as_mask(flags: Any) -> Mask:
    """Convert a boolean Arrow array to NumPy."""
    return np.asarray(flags.to_numpy(zero_copy_only=False), dtype=bool)


def folded(texts: Any) -> Any:
    """Return the texts in lower case, with one spelling of digits, spaces and the minus sign."""
    if not pc.all(pc.string_is_ascii(texts), min_count=0).as_py():
        texts = pc.replace_substring(pc.utf8_normalize(texts, "NFKC"), "−", "-")
        texts = pc.replace_substring_regex(pc.replace_substring(texts, "’", "'"), r"\x{fe0f}", "")
    lower = pc.utf8_lower(texts, memory_pool=pa.system_memory_pool())
    return texts if lower.equals(texts) else lower


class TextDictionary:
    """A table's distinct texts, which its cells index by code. Code 0 is the blank."""

    def __init__(self, texts: Any) -> None:
        self.texts = texts

    def __len__(self) -> int:
        return len(self.texts)

    def __getitem__(self, code: Any) -> str:
        return str(self.texts[int(code)].as_py())

    def of(self, codes: Ints) -> list[str]:
        """Return the texts of those codes."""
        return list(self.texts.take(np.ascontiguousarray(codes)).to_pylist())

    def with_text(self, text: str) -> "TextDictionary":
        return TextDictionary(pa.concat_arrays([self.texts, pa.array([text], self.texts.type)]))

    @cached_property
    def folded(self) -> Any:
        return folded(self.texts)

    def among(self, spellings: Any) -> Mask:
        """Return, by code, whether the text in lower case is one of the spellings."""
        return as_mask(pc.is_in(self.folded, pa.array(list(spellings), self.folded.type)))

    @cached_property
    def digits_only(self) -> Mask:
        return as_mask(pc.ascii_is_decimal(self.folded))

    @cached_property
    def plain(self) -> Floats:
        """The value of each text that is a number in the plainest spelling, and NaN for the rest."""
        values = np.full(len(self), np.nan)
        for start in range(0, len(self), AT_ONCE):
            texts = self.folded[start : start + AT_ONCE]
            plain = self.digits_only[start : start + AT_ONCE].copy()
            plain[~plain] = matches(texts.filter(~plain), PLAIN_NUMBER)
            found = texts.filter(plain).cast(pa.float64()).to_numpy()
            values[start : start + AT_ONCE][plain] = np.where(np.abs(found) < 1e100, found, np.nan)
        return values

    @cached_property
    def letters(self) -> Ints:
        """For a text that is one letter from a to z, that letter's bit."""
        single = np.flatnonzero(self.among(string.ascii_lowercase))
        bits = np.zeros(len(self), np.int32)
        bits[single] = [1 << (ord(text) - ord("a")) for text in self.folded.take(single).to_pylist()]
        return bits

    @cached_property
    def kinds(self) -> Array:
        kinds = np.where(np.isnan(self.plain), np.int8(Kind.TEXT), np.int8(Kind.NUMBER))
        rest = np.flatnonzero(kinds == Kind.TEXT)
        texts = self.folded.take(rest)
        kinds[rest[matches(texts, f"{POINT_NUMBER}|{COMMA_NUMBER}")]] = Kind.NUMBER
        kinds[rest[matches(texts, DATE)]] = Kind.DATE
        marks = {Kind.MISSING: vocabulary.MISSING, Kind.YES: vocabulary.YES, Kind.NO: vocabulary.NO}
        for kind, spellings in marks.items():
            kinds[rest[as_mask(pc.is_in(texts, pa.array(list(spellings), texts.type)))]] = kind
        kinds[0] = Kind.BLANK
        return kinds


def encode_texts(chunks: Sequence[Any]) -> tuple[list[Ints], TextDictionary]:
    """Dictionary-encode Arrow arrays of texts: return each one's codes, and the shared dictionary.

    Padding and invisible characters make no difference.
    """
    codes, raw = factorize_texts([pa.array([""]), *(chunk.fill_null("") for chunk in chunks)])
    bounds, texts = np.cumsum([len(chunk) for chunk in chunks[:-1]], dtype=int), raw
    if not pc.all(pc.ascii_is_printable(texts)).as_py():
        texts = pc.replace_substring_regex(texts, _INVISIBLE, "")
        texts = _composed(pc.replace_substring_regex(texts, r"[ \t\n\r\v\f\x{a0}]+", " "))
    if (texts := pc.utf8_trim_whitespace(texts, memory_pool=pa.system_memory_pool())).equals(raw):
        return np.split(codes[1:], bounds), TextDictionary(raw)
    merged, texts = factorize_texts([texts])
    return np.split(merged[codes[1:]], bounds), TextDictionary(texts)


def _composed(texts: Any) -> Any:
    """Normalize to NFC, since macOS stores an accent apart from its letter."""
    apart = pc.match_substring_regex(texts, r"\pM|[\x{1100}-\x{11ff}]")
    joined = [unicodedata.normalize("NFC", text) for text in texts.filter(apart).to_pylist()]
    return pc.replace_with_mask(texts, apart, pa.array(joined, texts.type))
