"""PC-Axis: `KEYWORD=value;` statements, then the cells in the order of STUB and HEADING."""

import math
import re

import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.grids import UnreadableError
from cohortes.importers.cells import GET_AGAIN, Axis, Cells, cut_short

# Quoted text may hold `=` and `;`.
_STATEMENT = re.compile(rb'\s*((?:"[^"]*+"|[^"=;])++)=')
_VALUE = re.compile(rb'((?:"[^"]*+"|[^";])*+);')
_KEYWORD = re.compile(r'([\w-]+)\s*(\[[\w-]+\])?\s*(?:\(\s*"(.*)"\s*\))?', re.DOTALL)


def recognises(head: str) -> bool:
    return bool(re.match(r'[A-Z-]+(\[\w+\])?\s*=\s*("|\w+;)', head)) and head[:3].lower() != "sep"


def read(text: bytes) -> Cells:
    header, start = _header(text)
    if any(keyword == "KEYS" for keyword, _ in header):
        raise UnreadableError("it lists its cells by KEYS", "Export it as a full table")
    variables = [
        (name, side)
        for keyword, side in (("STUB", "rows"), ("HEADING", "columns"))
        for name in header.get((keyword, ""), [])
    ]
    lacking = [name for name, _ in variables if not header.get(("VALUES", name))]
    if lacking or not variables:
        cause = f"it has no VALUES for {lacking[0]!r}" if lacking else "it has no STUB or HEADING"
        raise UnreadableError(cause, GET_AGAIN)
    sizes = [len(header["VALUES", name]) for name, _ in variables]
    texts = _data(text[start:], sizes)
    axes = [
        Axis.of(name, header["VALUES", name], side).repeated(
            each=math.prod(sizes[i + 1 :]), times=math.prod(sizes[:i])
        )
        for i, (name, side) in enumerate(variables)
    ]

    def said(*keywords: str) -> list[str]:
        return [words for keyword in keywords for words in header.get((keyword, ""), []) if words]

    headings = said("TITLE", "CONTENTS", "DESCRIPTION", "SUBJECT-AREA")
    return Cells(axes, texts, headings, unit=" ".join(said("UNITS")), decimal=".")


def _header(text: bytes) -> tuple[dict[tuple[str, str], list[str]], int]:
    """The statements in the main language, by keyword and variable; and where DATA starts."""
    header: dict[tuple[str, str], list[str]] = {}
    position = 0
    while statement := _STATEMENT.match(text, position):
        key = _KEYWORD.match(statement[1].decode().strip())
        if key and key[1].upper() == "DATA":
            return header, statement.end()
        value = _VALUE.match(text, statement.end())
        if not value:
            break
        if key and not key[2]:
            header[key[1].upper(), (key[3] or "").strip()] = _items(value[1].decode())
        position = value.end()
    raise UnreadableError("it is damaged or cut short: its DATA is never reached", GET_AGAIN)


def _items(value: str) -> list[str]:
    """A list of texts. Quoted pieces with no comma between them are one long text."""
    items = [""]
    for piece, comma in re.findall(r'"([^"]*)"|(,)', value):
        if comma:
            items.append("")
        items[-1] += piece
    return [item.strip() for item in items] if '"' in value else []


def _data(data: bytes, sizes: list[int]) -> pa.Array:
    figures = data.rstrip(b" \t\r\n\x1a")
    is_closed = figures.endswith(b";")
    lines = pa.array(figures.translate(bytes.maketrans(b",;", b"  ")).splitlines(), pa.string())
    words = pc.ascii_split_whitespace(lines).flatten()
    words = pc.utf8_trim(words.filter(pc.not_equal(words, "")), '"')
    if len(words) != math.prod(sizes):
        count = f"it has {len(words):,} cells, and its VALUES call for {math.prod(sizes):,}"
        count += f" ({' x '.join(map(str, sizes))})"
        raise UnreadableError(count, GET_AGAIN) if is_closed else cut_short(count)
    if not is_closed and figures == data:
        raise cut_short("its DATA has no closing `;`")
    return pc.if_else(pc.equal(words, "-"), "0", words)  # the format's sign for an exact zero
