"""PC-Axis: `KEYWORD=value;` statements, then the cells in the order of STUB and HEADING."""

import codecs
import math
import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cohortes.dataset.unreadable import UnreadableError
from cohortes.importers.readers.cells import GET_AGAIN, Axis, Cells, crossed, cut_short
from cohortes.importers.wording.lexicon import known_languages

# Quoted text may hold `=` and `;`. A note in paragraphs has a `;` after each of them.
_STATEMENT = re.compile(rb'\s*((?:"[^"]*+"|[^"=;])++)=')
_VALUE = re.compile(rb'((?:"[^"]*+"|[^";]|;(?=\s*[";]))*+);')
_KEYWORD = re.compile(r'([\w-]+)\s*(?:\[([\w-]+)\])?\s*(?:\(\s*"(.*)"\s*\))?', re.DOTALL)
_PARTS = {"A": ("", 1), "H": ("H", 2), "Q": ("Q", 4), "M": ("M", 12), "W": ("W", 52)}
_MOST_CELLS = 50_000_000


@dataclass(frozen=True)
class _Header:
    statements: dict[tuple[str, str, str], str]  # by keyword, language and variable or value
    language: str = ""  # empty for the file's main one

    def text(self, keyword: str, of: str = "") -> str:
        return self.statements.get((keyword, self.language, of), "")

    def items(self, keyword: str, of: str = "") -> list[str]:
        """A list of texts. Quoted pieces with no comma between them are one long text."""
        items = [""]
        for piece, mark in re.findall(r'"([^"]*)"|([,;])', self.text(keyword, of)):
            if mark:
                items.append("")
            items[-1] += piece
        return [item.strip() for item in items] if '"' in self.text(keyword, of) else []

    def said(self, *keywords: str, of: str = "") -> list[str]:
        return [words for keyword in keywords for words in self.items(keyword, of) if words]


def recognises(head: str) -> bool:
    return bool(re.match(r'[A-Z-]+(\[\w+\])?\s*=\s*("|\w+;)', head)) and head[:3].lower() != "sep"


def code_page(data: bytes) -> str | None:
    """The one that the file declares, if it is not Western: those are told by their text."""
    declared = re.search(rb'^CODEPAGE\s*=\s*"([\w-]+)"', data[:4096], re.MULTILINE)
    try:
        name = codecs.lookup(declared[1].decode()).name if declared else ""
    except LookupError:
        return None
    return name if re.fullmatch(r"cp125[013-8]|iso8859-([2-9]|1[0346])|koi8.*", name) else None


def read(text: bytes) -> Cells:
    header, start = _header(text)
    main = next(iter(header.said("LANGUAGE")), "en")[:2].lower()
    if main not in known_languages() and replace(header, language="en").said("STUB", "HEADING"):
        header = replace(header, language="en")
    axes = [
        _axis(header, name, side)
        for keyword, side in (("STUB", "rows"), ("HEADING", "columns"))
        for name in header.said(keyword)
    ]
    if not axes:
        raise UnreadableError("it has no STUB or HEADING", GET_AGAIN)
    figures = text[start:].rstrip(b" \t\r\n\x1a")
    if any(keyword == "KEYS" for keyword, _, _ in header.statements):
        texts = _keyed_data(figures, axes, header)
    else:
        texts = _data(figures, [len(axis.labels) for axis in axes])
    if not figures.endswith(b";") and figures == text[start:]:
        raise cut_short("its DATA has no closing `;`")
    return Cells(
        crossed(axes),
        pc.if_else(pc.equal(texts, "-"), "0", texts),  # the format's sign for an exact zero
        header.said("TITLE", "CONTENTS", "DESCRIPTION"),
        unit=" ".join(header.said("UNITS")),
        decimal=".",
        reference=" ".join(header.said("REFPERIOD")),
        provenance=header.said("SUBJECT-AREA", "SOURCE"),
        notes=header.said("NOTE", "NOTEX"),
    )


def _header(text: bytes) -> tuple[_Header, int]:
    """The statements, and where DATA starts."""
    statements: dict[tuple[str, str, str], str] = {}
    position = 0
    while statement := _STATEMENT.match(text, position):
        key = _KEYWORD.match(statement[1].decode().strip())
        if key and key[1].upper() == "DATA":
            return _Header(statements), statement.end()
        value = _VALUE.match(text, statement.end())
        if not value:
            break
        if key:
            statements[key[1].upper(), key[2] or "", (key[3] or "").strip()] = value[1].decode()
        position = value.end()
    raise UnreadableError("it is damaged or cut short: its DATA is never reached", GET_AGAIN)


def _axis(header: _Header, name: str, side: str) -> Axis:
    codes = header.items("CODES", name)
    labels = header.items("VALUES", name) or _periods(header, name) or codes
    if not labels:
        raise UnreadableError(f"it has no VALUES for {name!r}", GET_AGAIN)
    axis = Axis.listing(
        name,
        labels,
        side=side,
        kind="period" * bool(header.text("TIMEVAL", name)),
        total=" ".join(header.said("ELIMINATION", of=name)),
        codes=codes if len(codes) == len(labels) else [],
    )
    if name not in header.said("CONTVARIABLE"):
        return axis
    units, references = (
        [" ".join(header.said(keyword, of=label)) for label in labels]
        for keyword in ("UNITS", "REFPERIOD")
    )
    return replace(axis, kind="contents", units=units, references=references)


def _periods(header: _Header, name: str) -> list[str]:
    """From `TLIST(A1),"2022","2023"` or `TLIST(Q1,"20221"-"20234")`."""
    listing = re.match(r"\s*TLIST\(\s*([AHQMW])1(.*)", header.text("TIMEVAL", name), re.DOTALL)
    if not listing:
        return []
    letter, count = _PARTS[listing[1]]
    periods = [
        (int(year), int(n or 1))
        for year, n in re.findall(r"(\d{4})\D?(\d*)", listing[2].replace('"', "  "))
    ]
    if len(periods) == 2 and "-" in listing[2]:
        years = range(periods[0][0], periods[1][0] + 1)
        every = [(year, n) for year in years for n in range(1, count + 1)]
        periods = [period for period in every if periods[0] <= period <= periods[1]]
    return [f"{year}{letter}{n}" if letter else str(year) for year, n in periods]


def _words(figures: bytes) -> pa.Array:
    lines = pa.array(figures.translate(bytes.maketrans(b",;", b"  ")).splitlines(), pa.string())
    words = pc.ascii_split_whitespace(lines).flatten()
    return pc.utf8_trim(words.filter(pc.not_equal(words, "")), '"')


def _data(figures: bytes, sizes: list[int]) -> pa.Array:
    words = _words(figures)
    if len(words) != math.prod(sizes):
        count = f"it has {len(words):,} cells, and its VALUES call for {math.prod(sizes):,}"
        count += f" ({' x '.join(map(str, sizes))})"
        raise UnreadableError(count, GET_AGAIN) if figures.endswith(b";") else cut_short(count)
    return words


def _keyed_data(figures: bytes, axes: list[Axis], header: _Header) -> pa.Array:
    """Each row starts with its labels, and rows of zeros are left out."""
    stubs = [axis for axis in axes if axis.side == "rows"]
    shape = [len(axis.labels) for axis in stubs]
    width = math.prod(len(axis.labels) for axis in axes if axis.side == "columns")
    if math.prod(shape) * width > _MOST_CELLS:
        raise UnreadableError(
            f"it has over {_MOST_CELLS:,} cells", "Select less when you download it"
        )
    if not figures.endswith(b";"):
        raise cut_short("its DATA has no closing `;`")
    indices = [
        {
            key: i
            for i, key in enumerate(
                axis.codes if "CODES" in header.text("KEYS", axis.name) else axis.labels
            )
        }
        for axis in stubs
    ]
    tokens = [a or b for a, b in re.findall(r'"([^"]*)"|([^\s,;"]+)', figures.decode())]
    cells = np.full((*shape, width), "0", object)
    for start in range(0, len(tokens), len(stubs) + width):
        middle = start + len(stubs)
        keys, row = tokens[start:middle], tokens[middle : middle + width]
        place = tuple(index.get(key.strip()) for index, key in zip(indices, keys, strict=False))
        if None in place or len(row) < width:
            raise UnreadableError(f"the row of {keys} does not fit its KEYS", GET_AGAIN)
        cells[place] = row
    return pa.array(cells.ravel(), pa.string())
