"""Database columns for exact numbers and for months."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from django.db import models

from common.months import Month
from common.numbers import plain


class ExactDecimalField(models.Field):
    """Kept as text: SQLite would pass a DecimalField through binary floating point. Never sort on it."""

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Decimal | None:
        return None if value is None else Decimal(value)

    def from_db_value(self, value: str | None, *_: Any) -> Decimal | None:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else plain(Decimal(value))


@lru_cache(maxsize=4096)
def _month(text: str) -> Month:
    return Month(int(text[:4]), int(text[5:]))


class MonthField(models.Field):
    """Kept as `2026-08`, which sorts and compares in order."""

    def get_internal_type(self) -> str:
        return "TextField"

    def to_python(self, value: Any) -> Month | None:
        return _month(value) if isinstance(value, str) else value

    def from_db_value(self, value: str | None, *_: Any) -> Month | None:
        return self.to_python(value)

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else str(value)
