"""Numbers as people write them. `1.258` is settled by evidence or refused, never guessed."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Mask = NDArray[np.bool_]

EITHER_WAY = r"[+-]?[1-9]\d{0,2}[.,]\d{3}"
FIGURE = r"[+\x{2212}-]?[.,]?\d[\d.,'\x{2019}\pZ]*([eE][+-]?\d+)?"
MISSING = r'(?i:|\.+|\x{2026}|:|[\x{2013}\x{2014}-]+|""|n/?[ad]|#n/[ad]|nan|null|none)'

_OTHER = {".": ",", ",": "."}
_PLAIN = r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?"
_SPACED = r"[+-]?\d{1,3}(['\x{2019}\pZ]\d{3})+([.,]\d+)?"


@dataclass(frozen=True)
class Numbers:
    """A column's values, NaN where there is none, and why some of those are unsettled."""

    values: NDArray[np.float64]
    unsettled: Mask
    reason: str
    decimal: str = ""  # the mark that the column proves


def unambiguous(number: float) -> str:
    """The shortest text that reads back as this number under any convention."""
    text = repr(number).removesuffix(".0")
    return text + "0" if re.fullmatch(EITHER_WAY, text) else text


def matches(texts: pa.Array, pattern: str) -> Mask:
    found = pc.match_substring_regex(texts, f"^(?:{pattern})$")
    return np.asarray(found.to_numpy(zero_copy_only=False), dtype=bool)


def _written_with(decimal: str) -> str:
    grouped = rf"[+-]?[1-9]\d{{0,2}}([{_OTHER[decimal]}]\d{{3}})+([{decimal}]\d+)?"
    return _PLAIN.replace(r"\.", f"[{decimal}]") + "|" + grouped


def _read(texts: pa.Array, decimal: str, where: Mask) -> NDArray[np.float64]:
    chosen = pc.replace_substring(texts.filter(where), _OTHER[decimal], "")
    plain = pc.utf8_ltrim(pc.replace_substring(chosen, decimal, "."), "+")
    return np.asarray(plain.cast(pa.float64()))


def parse_numbers(texts: pa.Array, counts: Mask, delimiter: str, decimal: str = "") -> Numbers:
    """Read a column. `counts` marks the cells that count people; the others are under 1,000.

    `decimal` is the mark that the publisher or the user declares, if either does.
    """
    # Most cells are bare digits, which need no thought.
    is_bare = np.asarray(pc.ascii_is_decimal(texts))
    values, unsettled = np.empty(len(texts)), np.zeros(len(texts), bool)
    values[is_bare] = texts.filter(is_bare).cast(pa.float64())
    rest = _parse(
        texts.filter(~is_bare), counts[~is_bare], values[is_bare & counts], delimiter, decimal
    )
    values[~is_bare], unsettled[~is_bare] = rest.values, rest.unsettled
    return replace(rest, values=values, unsettled=unsettled)


def _parse(
    texts: pa.Array, counts: Mask, bare_counts: NDArray[np.float64], delimiter: str, decimal: str
) -> Numbers:
    texts = pc.replace_substring(texts, "\N{MINUS SIGN}", "-")
    if (spaced := matches(texts, _SPACED)).any():
        texts = pc.if_else(spaced, pc.replace_substring_regex(texts, r"[^\d.,+-]", ""), texts)
    fits = {mark: matches(texts, _written_with(mark)) for mark in ".,"}
    either_way = matches(texts, EITHER_WAY)
    proof = {mark: fits[mark] & ~fits[_OTHER[mark]] for mark in ".,"}
    proven = [mark for mark in ".," if proof[mark].any()]

    values = np.full(len(texts), np.nan)
    if len(proven) == 2:
        usual = max(proven, key=lambda mark: int(proof[mark].sum()))
        example = texts[int(proof[usual].argmax())].as_py()
        values[fits[usual]] = _read(texts, usual, fits[usual])
        reason = f"its decimal mark differs from that of {example!r} in the same column"
        return Numbers(values, proof[_OTHER[usual]], reason)

    for mark in ".,":
        values[fits[mark]] = _read(texts, mark, fits[mark])
    unsettled = np.zeros(len(texts), bool)
    for mark in ".," if either_way.any() else "":
        doubtful = either_way & matches(texts, f".*[{mark}].*")
        values[doubtful] = _read(texts, mark, doubtful)
        doubtful &= counts
        if not doubtful.any() or (proof[mark] & counts).any():
            continue  # no count is in doubt, or other counts have decimals too
        if proven:
            groups_thousands = proven != [mark]
        elif decimal == mark:
            continue
        else:
            groups_thousands = bool(decimal) or _groups(
                texts.filter(counts), bare_counts, mark, delimiter
            )
        values[doubtful] = _read(texts, _OTHER[mark], doubtful) if groups_thousands else np.nan
        unsettled |= doubtful & (not groups_thousands)
    reason = "nothing in its column tells whether the mark is for decimals or for thousands"
    return Numbers(values, unsettled, reason, "".join(proven))


def _groups(counts: pa.Array, bare: NDArray[np.float64], mark: str, delimiter: str) -> bool:
    """Whether `mark` groups thousands, in counts of which none proves it alone."""
    if (bare >= 1000).any() or matches(counts, f".*[{_OTHER[mark]}].*").any():
        return False
    if (delimiter, mark) in ((";", "."), (",", ",")):
        return True  # semicolons go with decimal commas, and commas with decimal points
    # A program that writes 980 without decimals would not write 1.25 as 1.250.
    return bool(bare.any() and matches(counts, rf".*[{mark}]\d\d0").any())
