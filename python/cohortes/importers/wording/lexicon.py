"""Looking for the concepts of `words.yml` in a text."""

import re
from functools import cache, lru_cache
from importlib import resources

import yaml

from cohortes.dataset import words

fold = lru_cache(maxsize=2**16)(words.fold)


@cache
def _concepts() -> dict[str, dict[str, str]]:
    text = (resources.files(__package__) / "words.yml").read_text(encoding="utf-8")
    concepts = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return {
        concept: {language: listed.replace(", ", "|") for language, listed in languages.items()}
        for concept, languages in concepts.items()
    }


def pattern(*concepts: str) -> str:
    """A regular expression for any word of these concepts, to build others from."""
    return "(?:" + "|".join(p for concept in concepts for p in _concepts()[concept].values()) + ")"


@cache
def words_of(*concepts: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w){pattern(*concepts)}(?!\w)")


def mention(text: str, *concepts: str) -> str:
    """The first words of the text that stand for one of the concepts, folded; or nothing."""
    found = words_of(*concepts).search(fold(text))
    return found[0] if found else ""


def means(text: str, *concepts: str) -> bool:
    """Whether the whole text stands for one of the concepts."""
    return bool(words_of(*concepts).fullmatch(fold(text)))


def without(text: str, *concepts: str) -> str:
    """The text folded, less the words of these concepts."""
    return " ".join(words_of(*concepts).sub(" ", fold(text)).split())


def languages(word: str, *concepts: str) -> set[str]:
    """Those in which the word stands for one of the concepts."""
    return {
        language
        for concept in concepts
        for language, own in _concepts()[concept].items()
        if re.fullmatch(own, fold(word))
    }


@cache
def known_languages() -> list[str]:
    return list(dict.fromkeys(language for own in _concepts().values() for language in own))
