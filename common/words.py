"""Matching and joining the words people type."""

import difflib
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Generic, TypeVar

from common.faults import Problem, quoted

T = TypeVar("T")

NAME_LENGTH = 200
NOTE_LENGTH = 2000


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Two names are the same name if only letter case and spacing differ."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


@lru_cache(maxsize=4096)
def squashed(text: str) -> str:
    """Only the letters and digits, so that `Non-Atomized` meets `non atomized`."""
    return "".join(c for c in unicodedata.normalize("NFKC", text).casefold() if c.isalnum())


def printable(text: str) -> str:
    """With a space for each line break or control character."""
    return "".join(c if c.isprintable() else " " for c in text)


def listed(words: Iterable[object], joiner: str = "and") -> str:
    *others, last = [str(word) for word in words] or [""]
    return f"{', '.join(others)} {joiner} {last}" if others else last


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def spelt(number: int) -> str:
    words = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
    return words[number] if number < len(words) else f"{number:,}"


def nearest(text: str, names: Iterable[str], cutoff: float) -> str | None:
    by_key = {name_key(name): name for name in names}
    near = difflib.get_close_matches(name_key(text), by_key, n=1, cutoff=cutoff)
    return by_key[near[0]] if near else None


def did_you_mean(text: str, names: Iterable[str], cutoff: float = 0.7) -> str:
    """A question about the nearest name, with a trailing space; or nothing."""
    near = nearest(text, names, cutoff)
    return f"Did you mean {quoted(near)}? " if near else ""


class Vocabulary(Generic[T]):
    """A closed list of words, each with its other spellings."""

    def __init__(
        self, noun: str, meanings: Mapping[str, T], spellings: Mapping[str, str] | None = None
    ) -> None:
        self.noun = noun
        self.words = list(meanings)
        self._meanings = {squashed(word): meaning for word, meaning in meanings.items()}
        for word, others in (spellings or {}).items():
            self._meanings.update({squashed(other): meanings[word] for other in others.split(",")})

    @property
    def meanings(self) -> list[T]:
        return [self._meanings[squashed(word)] for word in self.words]

    def get(self, text: str) -> T | None:
        return self._meanings.get(squashed(text))

    def parse(self, text: str) -> T:
        try:
            return self._meanings[squashed(text)]
        except KeyError:
            cause = f"{quoted(text)} is an unknown {self.noun}." if text else f"The {self.noun} is blank."
            raise Problem(cause, f"Use {listed(self.words, 'or')}.") from None


YES_OR_NO = Vocabulary("answer", {"yes": True, "no": False}, {"yes": "y,true,x,1", "no": "n,false,0"})
