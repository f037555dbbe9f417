"""Keeps the keyword that a field was released under, after the field is given a truer name."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

T = TypeVar("T", bound=type)


def formerly(**names: str) -> Callable[[T], T]:
    """`tons="amount"`. The former wins, since `dataclasses.replace` passes the present one too."""

    def decorate(cls: Any) -> Any:
        init = cls.__init__

        @wraps(init)
        def with_former_names(self: object, *values: object, **named: object) -> None:
            for former in names.keys() & named.keys():
                named[names[former]] = named.pop(former)
            init(self, *values, **named)

        cls.__init__ = with_former_names
        return cls

    return decorate
