"""The checks, check_log and deviations tables: read, written, and laid over what is stored."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from common.faults import Problem, quoted, refuse, refusing_at
from common.months import Month, parse_date
from common.tables.layout import Layout
from common.words import NOTE_LENGTH, counted, listed, name_key
from compliance.core.logbook import (
    FREQUENCIES,
    MONDAY_TO_FRIDAY,
    RESULTS,
    Account,
    Entry,
    Frequency,
    Logbook,
    Practice,
    check_entry,
    check_not_ahead,
    check_practice,
    in_order,
    parse_weekdays,
    weekdays_text,
)
from compliance.core.plant import Plant
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


def read_logbook(tables: Tables) -> Logbook:
    names = Names("check", "checks", _practices(tables), layouts.CHECKS not in tables.unreadable)
    logs, accounts = _logs(tables, names), _accounts(tables, names)
    practices = (
        replace(each, log=in_order(logs[name].values()), accounts=accounts[name])
        for name, each in names.sound.items()
    )
    return Logbook(tuple(practices), {Month.of(day): each for day, each in accounts[""].items()})


def _practices(tables: Tables) -> dict[str, Practice | None]:
    practices: dict[str, Practice | None] = {}
    for row in tables.rows(layouts.CHECKS):
        name, frequency = row.name("name"), row.value("frequency", FREQUENCIES.parse)
        first, last = row.value("first_date", parse_date), row.optional("last_date", parse_date)
        usual = MONDAY_TO_FRIDAY if frequency is Frequency.DAY else frozenset()
        weekdays, citation, practice = row.optional("weekdays", parse_weekdays), row.text("citation"), None
        with row.checking():
            if frequency and first and row.sound:
                check_practice(
                    read := Practice(name, frequency, first, last, weekdays or usual, citation), practices
                )
                practice = read
        practices.setdefault(name, practice)
    return practices


def _logs(tables: Tables, names: Names[Practice]) -> dict[str, dict[object, Entry]]:
    logs: dict[str, dict[object, Entry]] = {name: {} for name in names.sound}
    for row in tables.rows(layouts.CHECK_LOG):
        practice, day = names.find(row, "check"), row.value("date", parse_date)
        result, entered = row.value("result", RESULTS.parse), row.optional("entered_on", parse_date)
        note, done_by = row.text("note", NOTE_LENGTH), row.text("done_by")
        with row.checking():
            if practice and day and result and row.sound:
                check_entry(practice, entry := Entry(day, result, note, done_by, entered))
                if logs[practice.name].setdefault(entry.key, entry) != entry:
                    raise Problem("An earlier row has the same check, date and result.", "Keep one.", "date")
    return logs


def _accounts(tables: Tables, names: Names[Practice]) -> dict[str, dict[date, Account]]:
    """By the check's name. A row that names none is of a month over a limit."""
    accounts: dict[str, dict[date, Account]] = {name: {} for name in ("", *names.sound)}
    for row in tables.rows(layouts.DEVIATIONS):
        is_of_check = bool(row.text("check"))
        practice = names.find(row, "check") if is_of_check else None
        day = row.value("date", parse_date if is_of_check else lambda text: Month.parse(text).first_day)
        account = Account(row.text("cause", NOTE_LENGTH), row.text("corrective_action", NOTE_LENGTH))
        with row.checking():
            check_not_ahead(day, "date")
            if day and account and row.sound and (practice or not is_of_check):
                said = accounts[practice.name if practice else ""]
                if said.setdefault(day, account) != account:
                    raise Problem("An earlier row is about the same deviation.", "Keep one.", "date")
    return accounts


def logbook_rows(logbook: Logbook) -> Iterator[tuple[Layout, tuple[object, ...]]]:
    for month, account in sorted(logbook.accounts.items()):
        yield layouts.DEVIATIONS, (month, account.cause, account.corrective_action, "")
    for each in logbook.practices:
        weekdays = weekdays_text(each.weekdays)
        yield (
            layouts.CHECKS,
            (each.name, each.frequency, each.first_date, each.last_date, weekdays, each.citation),
        )
        for x in each.log:
            yield layouts.CHECK_LOG, (each.name, x.day, x.result, x.note, x.done_by, x.entered_on)
        for day, account in sorted(each.accounts.items()):
            yield layouts.DEVIATIONS, (day, account.cause, account.corrective_action, each.name)


def merged_logbook(stored: Plant, file: Plant) -> Logbook:
    """An entry, and the cause in a report that was filed, are evidence: a file can add one but not alter one."""
    old, new = stored.logbook, file.logbook
    practices = {name_key(each.name): each for each in old.practices}
    for each in new.practices:
        earlier = practices.get(name_key(each.name))
        practices[name_key(each.name)] = _with_both_logs(earlier, each) if earlier else each
    filed = {month: account for month, account in old.accounts.items() if month in stored.sent_on}
    return Logbook(tuple(practices.values()), {**old.accounts, **new.accounts, **filed})


def _with_both_logs(old: Practice, new: Practice) -> Practice:
    if old.log and old.schedule != new.schedule:
        cause = f"{quoted(old.name)} has a log here, under another frequency, first date or weekdays."
        raise refuse("checks", cause, "Keep those as they were, or give the new check a name of its own.")
    both = replace(
        new,
        last_date=new.last_date or old.last_date,
        citation=new.citation or old.citation,
        log=in_order({entry.key: entry for entry in (*new.log, *old.log)}.values()),
        accounts={**old.accounts, **new.accounts},
    )
    with refusing_at("check_log"):
        check_practice(both, ())
        for entry in both.log[-1:]:
            check_entry(both, entry)
    return both


def logbook_differences(before: Logbook, after: Logbook) -> Iterator[str]:
    def bare(practice: Practice) -> Practice:
        return replace(practice, log=(), accounts={})

    were = [bare(each) for each in before.practices]
    if names := [each.name for each in after.practices if bare(each) not in were]:
        yield f"{counted(len(names), 'check')} added or changed: {listed(names)}."
    had, has = (sum(len(each.log) for each in book.practices) for book in (before, after))
    if has > had:
        yield f"{counted(has - had, 'row')} added to the log of checks."
    was, now = (
        [x.accounts, *(each.accounts for each in x.practices if each.accounts)] for x in (before, after)
    )
    if was != now:
        yield "The causes of deviations change to the file's."
