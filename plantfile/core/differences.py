"""What an import would change, in words."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields
from decimal import Decimal
from typing import Any

from common.faults import Refused, quoted
from common.months import Month, month_runs
from common.numbers import plain
from common.words import counted, listed, name_key
from compliance.core.exceedances import exceedances
from compliance.core.plant import Plant
from emissions.core.checks import faults_in
from emissions.core.days import days_text
from emissions.core.records import Usage
from plantfile.core import layouts
from plantfile.core.logbook import logbook_differences
from plantfile.core.write import installation_row

_BY_MONTH = {
    "Usage": "usage", "SSM events": "ssm", "Opening totals": "opening_totals", "Days and hours": "operation",
    "Waste": "waste",
}  # fmt: skip


def differences(before: Plant, after: Plant) -> list[str]:
    """In words, for the person who imports."""
    if faults := list(faults_in(after.records)):
        raise Refused(faults)
    was, now = ({each.month for each in exceedances(plant)} for plant in (before, after))
    outcomes = {"Over a limit as a result": now - was, "No longer over a limit": was - now}
    return [
        *_differences(before, after),
        *logbook_differences(before.logbook, after.logbook),
        *(f"{what}: {month_runs(sorted(months))}." for what, months in outcomes.items() if months),
    ]


def grouped_by_month(records: Iterable[Any]) -> dict[Month, list[Any]]:
    months: dict[Month, list[Any]] = {}
    for record in records:
        months.setdefault(record.month, []).append(record)
    return months


def _differences(before: Plant, after: Plant) -> Iterator[str]:
    old, new = before.records, after.records
    was_said, now_said = (
        dict(zip(layouts.INSTALLATION.columns, installation_row(p), strict=True)) for p in (before, after)
    )
    for column, value in now_said.items():
        if value != was_said[column]:
            yield f"The {column.replace('_', ' ')} goes from {quoted(was_said[column])} to {quoted(value)}."
    limits, were = set(after.permit.limits), set(before.permit.limits)
    yield from (
        f"Limit removed: {each.name}, {each.rule}." for each in before.permit.limits if each not in limits
    )
    yield from (f"Limit added: {each.name}, {each.rule}." for each in after.permit.limits if each not in were)
    wholes: dict[str, list[object]] = {
        "The plant's own factors": [{x: x.factors for x in r.own_methods} for r in (old, new)],
        "The design rates": [set(r.design_rates) for r in (old, new)],
        "The plant's own chemicals": [set(p.own_chemicals) for p in (before, after)],
        "The dust sources": [p.dust_sources for p in (before, after)],
        "The answers to questions": [r.answers for r in (old, new)],
        "The API's keys": [set(p.sent_keys) for p in (before, after)],
        "The thresholds": [set(p.thresholds) for p in (before, after)],
        "The dates of exceedances": [(p.found_on, p.sent_on) for p in (before, after)],
    }
    yield from (f"{what} change to the file's." for what, (was, now) in wholes.items() if was != now)
    named: dict[str, tuple[Mapping[str, object], Mapping[str, object]]] = {
        "emission point": (old.points, new.points),
        "material": (old.materials, new.materials),
    }
    for noun, (was_named, now_named) in named.items():
        if names := [name for name, value in now_named.items() if was_named.get(name) != value]:
            yield f"{counted(len(names), noun)} added or changed: {listed(names)}."
    for what, table in _BY_MONTH.items():
        had, has = grouped_by_month(getattr(old, table)), grouped_by_month(getattr(new, table))
        if added := sorted(has.keys() - had.keys()):
            yield f"{what} added for {month_runs(added)}."
        if replaced := [month for month in sorted(had) if not _are_alike(had[month], has[month])]:
            yield f"{what} replaced for {month_runs(replaced)}."
    for complete, word in ((True, "complete"), (False, "unfinished")):
        had_mark, has_mark = ({x for x in r.complete if r.complete[x] is complete} for r in (old, new))
        if marked := sorted(has_mark - had_mark):
            yield f"Marked {word}: {month_runs(marked)}."


def _are_alike(old: Iterable[Any], new: Iterable[Any]) -> bool:
    return sorted(map(_facts, old)) == sorted(map(_facts, new))


def _facts(record: Any) -> str:
    """What a record says, whatever its key and however the names in it are spelt."""
    values = {each.name: getattr(record, each.name) for each in fields(record) if each.compare}
    names: dict[str, str] = {
        field: name_key(values[field]) for field in ("point", "material") if field in values
    }
    if isinstance(record, Usage):
        names["days"] = days_text(record.days)
    return repr(
        values
        | names
        | {field: plain(value) for field, value in values.items() if isinstance(value, Decimal)}
    )


def kept_revisions(stored: Plant, file: Plant) -> Iterator[str]:
    """An SDS that only the database has goes on being used, which the person importing may not expect."""
    in_file = {
        name_key(name): {sds.effective for sds in each.revisions}
        for name, each in file.records.materials.items()
    }
    for name, material in stored.records.materials.items():
        for sds in () if material.blend else material.revisions:
            if name_key(name) in in_file and sds.effective not in in_file[name_key(name)]:
                yield f"{name} keeps its {sds.label}, which the file lacks. Delete it on its page if it is wrong."
