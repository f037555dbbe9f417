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
    reason: str = ""  # for altering a signed month
    # Given an installation and a digest of the alteration: raises to refuse it, or says whether it is agreed to.
    agrees_to_amend: Callable[[Any, str], bool] = lambda installation, digest: False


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
