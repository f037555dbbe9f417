"""From what a program sent to usage lines, naming every fault by line and field."""

import dataclasses
import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, partial
from itertools import islice
from typing import Any, TypeVar

from api.faults import Code, Rejected, RequestFault, reject
from api.schemas.sent import AMENDING_FIELDS, LINE_FIELDS, MOST_LINES
from common.faults import Problem, quoted
from common.months import Month, parse_date
from common.numbers import ZERO, parse_amount
from common.units import POUND, UNITS
from common.words import NAME_LENGTH, NOTE_LENGTH, did_you_mean, listed, name_key
from emissions.core.checks import check_event_date, check_not_early, check_not_future, line_problems
from emissions.core.days import days_of
from emissions.core.methods import CURES, Cure
from emissions.core.records import Records, Usage

T = TypeVar("T")

MOST_UNKNOWN_FIELDS_NAMED = 10
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class SentLine:
    number: int
    key: str
    usage: Usage
    notes: list[str] = dataclasses.field(default_factory=list, compare=False)  # for its sender, once recorded


class Fields:
    """One JSON object, or a query. A faulty value reads as None, and its fault is kept."""

    def __init__(self, values: Mapping[str, Any], known: Collection[str], line: int | None = None) -> None:
        self.values, self.line = values, line
        self.faults: list[RequestFault] = []
        remedy = f"Use only {listed(known)}." if known else "Leave it out."
        for name in islice((name for name in values if name not in known), MOST_UNKNOWN_FIELDS_NAMED):
            self.fault(name[:NAME_LENGTH], f"{quoted(name)} is an unknown field.", remedy)

    def fault(self, field: str, cause: str, remedy: str) -> None:
        self.faults.append(RequestFault(cause, remedy, field, self.line))

    def optional(self, field: str, parse: Callable[[str], T], longest: int = NAME_LENGTH) -> T | None:
        try:
            text = _text(self.values.get(field), field, longest)
            return parse(text) if text else None
        except Problem as problem:
            self.fault(field, problem.cause, problem.remedy)
            return None

    def required(self, field: str, parse: Callable[[str], T], remedy: str) -> T | None:
        before, value = len(self.faults), self.optional(field, parse)
        if value is None and len(self.faults) == before:
            self.fault(field, f"The {field} is missing or blank.", remedy)
        return value

    @contextmanager
    def checking(self) -> Iterator[None]:
        try:
            yield
        except Problem as problem:
            self.fault(problem.field, problem.cause, problem.remedy)

    def check(self) -> None:
        if self.faults:
            raise Rejected(Code.INVALID, self.faults)


def _text(value: Any, field: str, longest: int) -> str:
    if not isinstance(value, str | None):
        raise Problem(f"The {field} is a list, an object, true or false.", "Give text or a number.")
    text = (value or "").strip()
    if len(text) > longest:
        raise Problem(f"The {field} is over {longest:,} characters long.", "Shorten it.")
    if _NOT_TEXT.search(text):
        raise Problem(f"The {field} holds a control character or broken Unicode.", "Send plain text.")
    return text


def one_line(text: str) -> str:
    return " ".join(text.split())


def parse_month(text: str, first_month: Month) -> Month:
    """Year first only: a program's 3/4/2026 could be March or April."""
    if not re.fullmatch(r"\d{4}-\d\d(-\d\d)?", text, re.ASCII):
        raise Problem(f"{quoted(text)} is not a month.", "Write it like 2025-01.")
    month = Month.parse(text)
    check_not_early(month, first_month)
    check_not_future(month)
    return month


def _parse_day(text: str, first_month: Month) -> date:
    if not re.fullmatch(r"\d{4}-\d\d-\d\d", text, re.ASCII):
        raise Problem(f"{quoted(text)} is not a date.", "Write it like 2025-01-28.")
    check_event_date(day := parse_date(text), first_month)
    return day


def parse_quantity(text: str, noun: str = "quantity") -> Decimal:
    if "," in text:
        cause = f"The {noun} {quoted(text)} has a comma, which could mark thousands or decimals."
        raise Problem(cause, "Write it like 1250.5.")
    return parse_amount(text, noun)


def finder(noun: str, known: Mapping[str, T]) -> Callable[[str], T]:
    by_key = {name_key(name): value for name, value in known.items()}
    suggestion = cache(lambda name: did_you_mean(name, known))

    def find(name: str) -> T:
        if name_key(name) not in by_key:
            remedy = f"{suggestion(name)}Correct the name, or add the {noun} in the browser."
            raise Problem(f"{quoted(name)} is an unknown {noun}.", remedy)
        return by_key[name_key(name)]

    return find


class Body:
    """A list of rows under one name, with the reason for amending a signed month."""

    def __init__(self, body: Any, name: str, may_be_empty: bool = False) -> None:
        if not isinstance(body, dict):
            raise reject(Code.INVALID, "The body is not a JSON object.", f'Send {{"{name}": [...]}}.')
        fields = Fields(body, [name, *AMENDING_FIELDS])
        self.reason = fields.optional("reason", one_line, NOTE_LENGTH) or ""
        self.digest = fields.optional("digest", str) or ""
        is_list = isinstance(body.get(name), list)
        self._rows, self._faults = body[name] if is_list else [], fields.faults
        if not (self._rows or (is_list and may_be_empty)):
            remedy = "Give a list." if may_be_empty else "Give a list of one or more."
            fields.fault(name, f"The body has no list of {name}.", remedy)
        if len(self._rows) > MOST_LINES:
            cause = f"The request has {len(self._rows):,} {name}, and the limit is {MOST_LINES:,}."
            raise reject(Code.TOO_LARGE, cause, "Send them in several requests.", name)

    def rows(self, known: Collection[str], faults: list[RequestFault]) -> Iterator[tuple[int, Fields]]:
        """Adds to `faults` those of the body, and those that reading each row finds."""
        faults += self._faults
        for number, values in enumerate(self._rows, 1):
            if isinstance(values, dict):
                yield number, (fields := Fields(values, known, number))
                faults += fields.faults
            else:
                faults.append(
                    RequestFault("The line is not a JSON object.", "Give it named fields.", line=number)
                )


class Batch(Body):
    """The body of a request that posts or corrects lines."""

    def __init__(self, body: Any) -> None:
        super().__init__(body, "lines")

    def lines(self, records: Records) -> tuple[list[SentLine], list[RequestFault]]:
        """The sound lines, and every fault of the others."""
        reader, sound, faults = _LineReader(records), [], list[RequestFault]()
        for number, fields in self.rows(LINE_FIELDS, faults):
            key, usage = reader.key(fields, number), reader.usage(fields)
            if key and usage and not fields.faults:
                sound.append(SentLine(number, key, usage))
        return sound, faults


class _LineReader:
    def __init__(self, records: Records) -> None:
        self._first_month, self._methods = records.first_month, records.methods
        self._point = finder("emission point", records.points)
        self._material = finder("material", records.materials)
        self._first_with_key: dict[str, int] = {}
        self._in_use = {(each.month, "material", each.material) for each in records.usage}
        self._in_use |= {(each.month, "emission_point", each.point) for each in records.usage}
        self._in_use |= {(each.month, "emission_point", each.point) for each in records.ssm}

    def key(self, fields: Fields, number: int) -> str | None:
        key = fields.required(
            "key", str, "Name the line, such as by its ticket number, so a repeat is known."
        )
        if key and (first := self._first_with_key.setdefault(key, number)) != number:
            fields.fault("key", f"Line {first} has the key {quoted(key)} too.", "Give each line its own.")
        return key

    def _when(self, fields: Fields) -> tuple[Month | None, date | None]:
        day = fields.optional("date", lambda text: _parse_day(text, self._first_month))
        in_records = partial(parse_month, first_month=self._first_month)
        if not day and not any(fault.field == "date" for fault in fields.faults):
            return fields.required("month", in_records, "Write it like 2025-01."), None
        month = fields.optional("month", in_records)
        if day and month and month != Month.of(day):
            fields.fault("date", f"{quoted(day)} is not in {month.name}.", "Correct the date or the month.")
        return Month.of(day) if day else month, day

    def usage(self, fields: Fields) -> Usage | None:
        month, day = self._when(fields)
        point = fields.required("emission_point", self._point, "Give the point's ID.")
        material = fields.required("material", self._material, "Give the material's name.")
        quantity = fields.required(
            "quantity", parse_quantity, "Give a number; a blank is never read as zero."
        )
        unit = fields.required("unit", UNITS.parse, f"Use {listed(UNITS.words, 'or')}.")
        method, cure = fields.optional("method", self._methods.parse), fields.optional("cure", CURES.parse)
        note = fields.optional("note", one_line, NOTE_LENGTH) or ""
        if not (month and point and material):
            return None
        for field, name, is_retired in (
            ("emission_point", point.code, point.retired),
            ("material", material.name, material.retired),
        ):
            if is_retired and (month, field, name) not in self._in_use:
                fields.fault(
                    field, f"{quoted(name)} is retired.", "Use another, or bring it back in the browser."
                )
        faulty = {fault.field for fault in fields.faults}
        for problem in line_problems(material, point, month, quantity or ZERO, unit or POUND, method):
            if problem.field not in faulty:
                fields.fault(problem.field, problem.cause, problem.remedy)
        if quantity is None or unit is None:
            return None
        days = days_of([(day.day, quantity)] if day else [])
        return Usage(
            month, point.code, material.name, quantity, unit, method, cure or Cure.OPEN, note, days=days
        )
