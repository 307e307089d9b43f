"""A file's bytes as UTF-8 text, whatever encoding it was saved in."""

import codecs
import re

import pyarrow as pa

from cohortes.dataset.unreadable import UnreadableError

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_USUAL_LETTERS = "áéíóúñüöäèçÁÉÍÓÚÑ"
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
_ODD_WORD = re.compile("[A-Za-z]{0,20}[\udc80-\udcff][A-Za-z\udc80-\udcff]{0,40}")
_SAMPLE = 2**21

_LOWER, _UPPER = "a-zß-öø-ÿœšž", "A-ZÀ-ÖØ-ÞŒŠŽ"
_LETTER = f"[{_LOWER}{_UPPER}]"
# What the wrong code page makes of a word, and nobody writes.
_GARBLED = re.compile(
    "|".join(
        [
            "[\ufffd\u2500-\u25ff\u0192\u02c6-\u02dd\u2020\u2021\u201a¤¦¨¯\u00b8\u2044\u2202-\u25ca]",
            f"(?<=[{_LOWER}])[À-ÖØ-ÞŒŠŽŸ]",
            f"(?<={_LETTER})[¡-©«-¬®-±µ¶»-¿÷\u201c-\u201e\u2030\u2122\u2022](?={_LETTER})",
            f"(?<={_LETTER})[¡¢£¥§¿]",
            # Spaces, dashes and apostrophes do stand between words, but not near their ends.
            f"(?<={_LETTER})[\u00a0\u2013\u2014](?=[{_LOWER}]{{1,2}}$)",
            f"(?<=^[{_UPPER}])[\u00a0\u2013\u2014](?=[{_LOWER}])",
            f"(?<={_LETTER}{{3}})\u2019(?!(?:s|t|d|ll|re|ve)$)(?=[{_LOWER}])",
        ]
    )
)


def to_utf8(data: bytes, declared: str | None = None) -> tuple[bytes, str | None]:
    """The text in UTF-8, and the legacy code page that it had to be read in, if any.

    `declared` is the code page that the file names. UTF-8 text is UTF-8 whatever it declares.
    """
    marked = next((encoding for bom, encoding in _BOMS if data.startswith(bom)), None)
    if not marked and data[:200].count(0) > len(data[:200]) / 3:
        marked = "utf-16-be" if data[0] == 0 else "utf-16-le"
    if marked:
        try:
            data = data.decode(marked).encode()
        except UnicodeDecodeError as error:
            raise UnreadableError(f"its {marked} text is damaged", "Get a fresh copy") from error
    if 0 in data:
        raise UnreadableError("it is not a text file", "Save it as CSV or as an Excel workbook")
    while data.startswith(codecs.BOM_UTF8):
        data = data[3:]
    try:
        pa.array([data], pa.large_binary()).cast(pa.large_string())
    except pa.ArrowInvalid:
        if declared:
            return data.decode(declared, "replace").encode(), declared
        return _from_code_page(data)
    return data, None


def _from_code_page(data: bytes) -> tuple[bytes, str]:
    """Windows text, unless DOS or Mac garbles fewer of its words. What is UTF-8 stays so."""
    text = data.decode(errors="surrogateescape")
    runs = set(_NOT_UTF8.findall(text))
    if any(len(run) > 3 for run in runs):
        cause = "its text is neither Unicode nor in a Western European code page"
        raise UnreadableError(cause, "Save it as UTF-8")

    def decoded(word: str, page: str) -> str:
        return word.encode(errors="surrogateescape").decode(page, "replace")

    start = max(min(map(text.index, runs), default=0) - 20, 0)
    words = set(_ODD_WORD.findall(text, start, start + _SAMPLE))

    def doubts(page: str) -> tuple[int, bool, int]:
        read = [decoded(word, page) for word in words]
        garbled = sum(bool(_GARBLED.search(word)) for word in read)
        return garbled, page != "cp1252", -sum(c in _USUAL_LETTERS for c in "".join(read))

    page = min(_CODE_PAGES, key=doubts)
    meanings = {run: decoded(run, page) for run in runs}
    return _NOT_UTF8.sub(lambda run: meanings[run[0]], text).encode(), page
