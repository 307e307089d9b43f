"""Axes that a table laid out for reading has split in two, or run together."""

import re
from dataclasses import replace

import numpy as np

from cohortes.importers.readers.cells import Axis
from cohortes.importers.wording import ages, dates, labels
from cohortes.importers.wording.lexicon import fold, means

_CODE = re.compile(r"[^\sa-z]+|\S*\d\S*|[a-z]{1,4}")
_CODE_COLUMN = re.compile(
    r"|c\d+(v\d+)?|tlist.*|statistic|(.*[\W_])?(code|cod|codigo|kod|id)([\W_].*)?"
)
_YEAR = re.compile(r"(.*?)\s*(?<![\w/.-])((?:19|20|21)\d\d(?:[KQMH]\d\d?)?)(?![\w/-])\s*(.*)")


def untangled(axes: list[Axis]) -> list[Axis]:
    joined: list[Axis] = []
    for axis in axes:
        if joined and _are_codes_of(joined[-1], axis):
            joined[-1] = replace(axis, codes=joined[-1].labels)
        elif joined and axis.name and _are_codes_of(axis, joined[-1]):
            joined[-1] = replace(joined[-1], codes=axis.labels)
        else:
            joined.append(axis)
    return [part for axis in joined for part in _split(axis)]


def _are_codes_of(codes: Axis, texts: Axis) -> bool:
    if codes.codes or texts.codes or codes.side != texts.side:
        return False
    if not _CODE_COLUMN.fullmatch(fold(codes.name)) or not all(map(_CODE.fullmatch, codes.labels)):
        return False
    if len(codes.labels) != len(texts.labels):
        return False
    if not codes.name and len(codes.labels) == 1 and not _is_code_of(*codes.labels, *texts.labels):
        return False
    are_years = all(map(dates.period, codes.labels)) and len(codes.labels) < 3
    if are_years and not codes.name and not all(map(dates.period, texts.labels)):
        return False
    return bool(np.array_equal(codes.positions, texts.positions))


def _is_code_of(code: str, text: str) -> bool:
    """Two axes with one label each always go together, so the labels must tell."""
    if dates.period(text) or (ages.ages(code) and not code.isdigit()):
        return bool(dates.period(code) or ages.ages(text) == ages.ages(code) is not None)
    return len(code) < 4 or any(map(str.isdigit, code))


def _split(axis: Axis) -> list[Axis]:
    """PxWeb's CSV heads a column with its label on every axis, as in `Men 2023 Population`."""
    if axis.name or axis.side != "columns" or _is_plain(axis.labels):
        return [axis]
    dated = [_YEAR.fullmatch(label) for label in axis.labels]
    if all(dated):
        pieces = [[found[part] for found in dated if found] for part in (1, 2, 3)]
    else:
        pieces = [axis.labels]
    parts = [part for piece in pieces if any(piece) for part in _factors(piece)]
    if len(parts) == 1:
        return [axis]
    return [Axis.of("", part, "columns").at(axis.positions) for part in parts]


def _is_plain(texts: list[str]) -> bool:
    return any(all(map(meaning, texts)) for meaning in (dates.period, ages.ages, labels.sex))


def _factors(texts: list[str]) -> list[list[str]]:
    """The labels of each axis, where the texts are every combination of them."""
    distinct = list(dict.fromkeys(texts))
    if _is_plain(distinct) or not all(distinct):
        return [texts]
    words = [text.split() for text in distinct]
    cuts = _cuts_at_a_sex(words) or _cuts_between_blocks(words) or _cuts_at_a_constant(words)
    if not cuts:
        return [texts]
    halves = {
        text: (" ".join(own[:cut]), " ".join(own[cut:]))
        for text, own, cut in zip(distinct, words, cuts, strict=True)
    }
    return [part for side in (0, 1) for part in _factors([halves[text][side] for text in texts])]


def _cuts_between_blocks(words: list[list[str]]) -> list[int] | None:
    """The outer axis keeps its label through a block, and each block ends in the same labels."""
    for size in (size for size in range(2, len(words)) if len(words) % size == 0):
        blocks = [words[start : start + size] for start in range(0, len(words), size)]
        for shared in range(1, min(map(len, blocks[0]))):
            endings = [own[shared:] for own in blocks[0]]
            cuts = [
                len(own) - len(end)
                for block in blocks
                for own, end in zip(block, endings, strict=True)
            ]
            fits = min(cuts) > 0 and all(
                own[cut:] == endings[i % size] and own[:cut] == words[i - i % size][:cut]
                for i, (own, cut) in enumerate(zip(words, cuts, strict=True))
            )
            if fits and len(set(cuts[:size])) == 1:
                return cuts
    return None


def _cuts_at_a_sex(words: list[list[str]]) -> list[int] | None:
    """Where every text starts with a sex, or every text ends with one."""
    for from_the_end in (False, True):
        cuts = []
        for own in words:
            sizes = [n for n in (3, 2, 1) if n < len(own)]
            ends = {n: " ".join(own[-n:] if from_the_end else own[:n]) for n in sizes}
            size = next((n for n in sizes if _is_just_a_sex(ends[n])), 0)
            cuts.append(size and (len(own) - size if from_the_end else size))
        if all(cuts) and any(labels.sex_in(" ".join(own)) for own in words):
            return cuts
    return None


def _is_just_a_sex(text: str) -> bool:
    is_pair = len(text.split()) == 3 and labels.sex(text) == "all" and bool(labels.sex_in(text))
    is_total = labels.is_total(text) and (" " not in text or labels.axis_kind(text) == "sex")
    return means(text, "male", "female") or is_pair or (is_total and len(text.split()) < 3)


def _cuts_at_a_constant(words: list[list[str]]) -> list[int] | None:
    """Where the same words come before or after an age, as in `Population 0-4 years`."""
    for size in range(1, min(map(len, words))):
        for cuts in ([size] * len(words), [len(own) - size for own in words]):
            left = [" ".join(own[:cut]) for own, cut in zip(words, cuts, strict=True)]
            right = [" ".join(own[cut:]) for own, cut in zip(words, cuts, strict=True)]
            for constant, varying in ((left, right), (right, left)):
                if len(set(constant)) == 1 < len(words) and all(map(ages.ages, varying)):
                    return cuts
    return None
