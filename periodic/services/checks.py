"""Setting up checks, recording them, and saying which are due."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import date

from django.db.models import OuterRef, Subquery

from common.faults import Problem, quoted
from common.months import long_date, today
from common.words import NOTE_LENGTH, name_key
from compliance.core.logbook import (
    Account,
    Entry,
    Logbook,
    Practice,
    check_entry,
    check_practice,
    weekdays_text,
)
from compliance.services.logbook import load_practice
from installations.changes import assign, changing
from installations.history import add_all
from installations.models import Installation
from periodic import models
from periodic.core.rounds import due_by


@dataclass(frozen=True)
class Item:
    """A check as it stands on one day."""

    practice: Practice
    last_done: date | None
    due_by: date | None


def checklist(installation: Installation, day: date) -> list[Item]:
    """In one query, which reads only each check's latest entry."""
    latest = models.Entry.objects.filter(practice=OuterRef("pk"), day__lte=day).order_by("-day").values("day")
    rows = installation.practices.annotate(last_done=Subquery(latest[:1]))
    found = ((load_practice(row), row.last_done) for row in rows)
    return [Item(practice, done, due_by(practice, day, done)) for practice, done in found]


def save_practice(row: models.Practice, practice: Practice) -> None:
    with changing(row.installation):
        check_practice(practice, row.installation.practices.exclude(pk=row.pk).values_list("name", flat=True))
        if row.pk and (latest := row.log.first()):
            if practice.schedule != load_practice(row).schedule:
                cause = "This check has a log, which another frequency or first date would rewrite."
                raise Problem(cause, "End it, and add a new one.")
            if practice.last_date and practice.last_date < latest.day:
                cause = f"It was last recorded for {long_date(latest.day)}."
                raise Problem(cause, "End it on that day or later.", "last_date")
        _write(row, practice)


def add_practices(installation: Installation, practices: Iterable[Practice], **_: object) -> None:
    """Those of a rule that the plant has chosen."""
    for practice in practices:
        save_practice(models.Practice(installation=installation), practice)


def delete_practice(row: models.Practice) -> None:
    with changing(row.installation):
        if row.log.exists() or row.accounts.exists():
            raise Problem("This check is part of the record.", "Give it a last date instead.")
        row.delete()


def record_checks(installation: Installation, entries: Mapping[int, Entry]) -> None:
    """By the check's key. All are saved or none, and saving the same again adds nothing."""
    with changing(installation):
        rows = installation.practices.in_bulk(entries)
        for pk, entry in entries.items():
            if pk not in rows:
                raise Problem("One of these checks has just been deleted.", "Save again.")
            row, entry = rows[pk], replace(entry, entered_on=today())
            check_entry(load_practice(row), entry)
            earlier = row.log.filter(day=entry.day, result=entry.result).first()
            if not earlier:
                _entry_row(row, entry).save()
            elif entry.note not in earlier.note:
                note = f"{earlier.note} {entry.note}".strip()
                if len(note) > NOTE_LENGTH:
                    raise Problem(
                        f"The notes on {quoted(row.name)} are too long for one day.", "Shorten this one."
                    )
                assign(earlier, note=note)


def strike_entry(entry: models.Entry) -> None:
    """For a mistake. The history keeps what it said."""
    with changing(entry.practice.installation):
        entry.delete()


def explain(row: models.Practice, days: Iterable[date], account: Account) -> None:
    with changing(row.installation):
        stored = {each.day: each for each in row.accounts.all()}
        for day in days:
            if account:
                assign(stored.get(day) or models.Account(practice=row, day=day), **vars(account))
            elif day in stored:
                stored[day].delete()


def store_logbook(installation: Installation, logbook: Logbook) -> None:
    """Inside `changing`, from a plant file that has been laid over what is stored."""
    rows = {name_key(row.name): row for row in installation.practices.all()}
    for practice in logbook.practices:
        row = _write(
            rows.get(name_key(practice.name)) or models.Practice(installation=installation), practice
        )
        stored = set(row.log.values_list("day", "result"))
        add_all([_entry_row(row, entry) for entry in practice.log if entry.key not in stored])
        accounts = {each.day: each for each in row.accounts.all()}
        for day, account in practice.accounts.items():
            assign(accounts.get(day) or models.Account(practice=row, day=day), **vars(account))
    for month, account in logbook.accounts.items():
        assign(installation.cases.get_or_create(month=month)[0], **vars(account))


def _write(row: models.Practice, practice: Practice) -> models.Practice:
    return assign(
        row,
        name=practice.name,
        frequency=practice.frequency.value,
        first_date=practice.first_date,
        last_date=practice.last_date,
        weekdays=weekdays_text(practice.weekdays),
        citation=practice.citation,
    )


def _entry_row(row: models.Practice, entry: Entry) -> models.Entry:
    return models.Entry(practice=row, **vars(entry) | {"result": entry.result.value})
