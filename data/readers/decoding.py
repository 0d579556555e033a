"""From bytes in any common encoding to UTF-8 with plain line ends."""

import codecs
import re
import unicodedata
from itertools import pairwise

import numpy as np

from ..errors import InputError
from .east_asian import east_asian_code_page
from .options import NeedsOption
from .reading import Reading

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# The letters that go together in one language, for the Latin code pages that it is saved in.
_WESTERN = ("äöüßé", "àâæçéèêëîïôœùûü", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "áéíóúæö")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "cp1254": ("çğıöşüâİ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}
_LATIN |= {"mac_roman": _WESTERN, "cp850": _WESTERN}
_ALPHABETS = ["cp1251", "cp1253", "cp1255"]
_OTHER_SCRIPTS = ["cp1256", "cp874", "cp932", "cp949", "gb18030", "big5"]
_SIGNS = "‘’“”–—…€£°±µ×·«»©®§²³½\xa0"
_SAMPLE = 1 << 16
_PIECE = 1 << 22

codecs.register_error("twomode-cp1252", lambda error: _stray_bytes(error))


def utf8_text(content: bytes, reading: Reading) -> bytes:
    """Convert text to UTF-8 with LF line ends, detecting its encoding unless the option gives it."""
    encoding = reading.options.encoding or _marked_encoding(content[:_SAMPLE])
    if encoding:
        content = _transcoded(content, reading.resolve("encoding", encoding))
    _refuse_binary(content[:_SAMPLE])
    if encoding is None:
        content = _from_unmarked(content, reading)
    content = content.removeprefix(codecs.BOM_UTF8)
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return content.replace(b"\0", b"").removesuffix(b"\x1a")


def _marked_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if declared := re.match(
        rb"<\?xml[^>]+encoding=.(iso-8859-\d\d?|windows-125\d|shift_jis|gbk)\W", head.lower()
    ):
        return declared[1].decode()
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 5 and min(even, odd) < len(head) / 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _transcoded(content: bytes, encoding: str) -> bytes:
    try:
        return content.decode(encoding).encode()
    except (UnicodeError, LookupError) as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise NeedsOption(
            f"Line {line} is not {encoding} text: the file is cut off, or has another encoding. "
            "Save it again as UTF-8, or set the option encoding.",
            "encoding",
        ) from error


def _refuse_binary(head: bytes) -> None:
    controls = len(re.findall(rb"[\x01-\x08\x0e-\x19]", head))
    if controls > max(1, len(head) / 100) or (head.count(0) > max(2, len(head) / 2)):
        raise InputError(
            "The file holds binary data, not a table or a network. Save the data as CSV or xlsx."
        )


def _from_unmarked(content: bytes, reading: Reading) -> bytes:
    reading.resolve("encoding", "utf-8")
    if (fault := _first_fault(content)) is None:
        return content
    start = content.rfind(b"\n", 0, fault) + 1
    line = content.count(b"\n", 0, start) + 1
    words = re.findall(
        rb"[A-Za-z]*[\x80-\xff][@-~\x80-\xff]*", content[max(0, start - _SAMPLE) : start + _SAMPLE]
    )
    if sum(_is_utf8(word) for word in words) * 2 >= len(words) or b"\xc3" in content[:start]:
        reading.note(
            f"Some letters, first on line {line}, are not UTF-8 like the rest; they were read as cp1252."
        )
        return content.decode(errors="twomode-cp1252").encode()
    encoding = reading.resolve("encoding", _code_page(words))
    example = next(word for word in words if not _is_utf8(word)).decode(encoding, "replace")[:30]
    reading.note(
        f"The text is not UTF-8, and was read as {encoding}: line {line} has {example!r}. "
        "If that looks wrong, set the option encoding."
    )
    return content.decode(encoding, "twomode-cp1252").encode()


def _first_fault(content: bytes) -> int | None:
    """Return the offset of the first invalid UTF-8, or None. It goes in pieces, to save memory."""
    done = 0
    while done < len(content):
        piece = content[done : done + _PIECE]
        try:
            done += codecs.utf_8_decode(piece, "strict", done + _PIECE >= len(content))[1]
        except UnicodeDecodeError as error:
            return done + error.start
    return None


def _is_utf8(word: bytes) -> bool:
    return word.decode(errors="ignore").encode() == word


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


def _code_page(words: list[bytes]) -> str:
    """Guess the code page of some non-ASCII words.

    Detectors misjudge a few accents among plain letters, so Latin pages are judged by their alphabets.
    """
    sample = b" ".join(list(dict.fromkeys(words))[:1000])
    runs = re.findall(rb"(?:[\x80-\xff][@-~]?){2,}", sample)
    if sum(map(len, runs)) > 0.8 * len(sample.replace(b" ", b"")) and sum(byte > 127 for byte in sample) > 3:
        from charset_normalizer import from_bytes

        # In a one-byte alphabet, words are in lower case from their second letter on.
        alphabetic = (
            np.mean([re.fullmatch(rb".[\xb3\xb8\xba\xbf\xdc-\xff]*", word) is not None for word in runs])
            > 0.9
        )
        if not alphabetic and (page := east_asian_code_page(sample)):
            return page
        if found := from_bytes(
            sample, cp_isolation=_ALPHABETS if alphabetic else _ALPHABETS + _OTHER_SCRIPTS
        ):
            return min(found, key=lambda match: (_is_unlikely(str(match)), match)).encoding
    return min(_LATIN, key=lambda page: _oddness(sample.decode(page, "replace"), page))


def _is_unlikely(text: str) -> bool:
    """Return whether text looks wrongly decoded, as Chinese read as Korean mixes Hangul with Hanzi."""
    return bool(re.search("[가-힣][一-鿿]|[一-鿿][가-힣]|[ｦ-ﾟ]", text))


def _oddness(text: str, page: str) -> float:
    """Score a decoding: lowest where the accents belong to one language, and no sign is inside a word."""
    score = (0.0 if page == "cp1252" else 0.5) + 0.3 * len(_foreign(text, page))
    for word in text.split():
        score += sum(0.4 if unicodedata.category(letter[0]) == "Ll" else 2 for letter in _foreign(word, page))
        score += 2 * len(re.findall(r"[^\W\d_][‘“”€£°±·«»©®§²³½][^\W\d_]", word))
        score += sum(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word))
    return score


def _foreign(text: str, page: str) -> set[str]:
    """Return the letters that are not in the alphabet of the best-fitting language."""
    letters = {c if c == "İ" else c.lower() for c in text if not c.isascii() and c not in _SIGNS}
    return min((letters - set(alphabet) for alphabet in _LATIN[page]), key=len)
