"""Who is making the present change. A request or a command says so once, and the history picks it up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Actor:
    name: str = "HAP Ledger"
    source: str = ""  # such as the file being imported
    reason: str = ""  # for altering a signed month, or removing a limit or a HAP
    # Given an installation and a digest of the alteration: raises to refuse it, or says whether it is agreed to.
    agrees_to_amend: Callable[[Any, str], bool] = lambda installation, digest: False
    # For someone who can be shown the whole question. Takes the place of `agrees_to_amend`, and answers alike.
    agrees_to: Callable[[Any], bool] | None = None
    asks_first: bool = False  # about months that are not signed, too
    sees_entries: bool = False  # and even about entering a month, as the preview of a file does


_actor: ContextVar[Actor] = ContextVar("actor")


def current_actor() -> Actor:
    return _actor.get(Actor())


@contextmanager
def acting(**details: Any) -> Iterator[None]:
    token = _actor.set(replace(current_actor(), **details))
    try:
        yield
    finally:
        _actor.reset(token)
