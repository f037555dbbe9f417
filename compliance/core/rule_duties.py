"""What a rule asks for beside its limits: reports that repeat, and checks of work practices."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

from common.faults import Problem, quoted
from common.months import Month
from common.tables.row import Findings, Row
from common.words import NOTE_LENGTH, Vocabulary, did_you_mean, listed
from compliance.core.logbook import FREQUENCIES, MONDAY_TO_FRIDAY, Frequency, Practice
from compliance.core.recurring import LENGTHS, DueRule, Term, parse_due_rule

NOT_CONFIRMED = "not confirmed: check the rule's text"
TERMS_LOOKED_BACK = 2  # that have ended
_LENGTHS = Vocabulary("period", {name: months for months, name in LENGTHS.items()})


@dataclass(frozen=True)
class RuleReport:
    title: str
    length: int  # in months
    due_rule: DueRule
    citation: str

    @property
    def when(self) -> str:
        due = f"by {self.due_rule}" if self.due_rule.dates else f"within {self.due_rule}"
        return f"each {LENGTHS[self.length]}, {due}"

    def first_term(self, start: Month, day: date) -> Term:
        """The first that the rule covers from `start`. The records do not say whether older ones were sent."""
        lately = Month.of(day) - TERMS_LOOKED_BACK * self.length
        earliest = min(lately, self.due_rule.next_owed(self.length, day).first)
        return Term.around(max(start, earliest), self.length)


@dataclass(frozen=True)
class RuleCheck:
    name: str
    frequency: Frequency
    citation: str
    only_if: str = ""  # of one that most plants do not owe

    def starting(self, day: date) -> Practice:
        weekdays = MONDAY_TO_FRIDAY if self.frequency is Frequency.DAY else frozenset[int]()
        return Practice(self.name, self.frequency, day, weekdays=weekdays, citation=self.citation)


def unknown_key(key: str, known: Collection[str]) -> Problem:
    return Problem(f"{quoted(key)} is unknown here.", f"{did_you_mean(key, known)}Use {listed(known, 'or')}.")


def cited_row(
    table: str, number: int, values: Mapping[str, Any], columns: Collection[str], findings: Findings
) -> Row:
    """One of a rule file's tables, as a plant file's row would be."""
    row = Row(table, number, {}, ".", findings)
    for column, value in values.items():
        if column == "confirmed" and isinstance(value, bool):
            continue
        if column not in columns:
            problem = unknown_key(column, columns)
            row.fault(column, problem.cause, problem.remedy)
        elif isinstance(value, list | dict | bool):
            row.fault(column, "It is neither text nor a number.", "Separate several with semicolons.")
        else:
            row.cells[column] = str(value).strip()
    if not row.text("citation", NOTE_LENGTH):
        what = table.rpartition(" ")[2].removesuffix("s")
        row.fault("citation", f"The {what} has no citation.", "Give the rule's paragraph.")
    return row


def citation_in(row: Row, values: Mapping[str, Any], confirmed: bool) -> str:
    """What nobody confirmed says so in its citation, which goes wherever it does."""
    return row.cells.get("citation", "") + f" ({NOT_CONFIRMED})" * (not values.get("confirmed", confirmed))


def read_reports(file: str, data: Mapping[str, Any], findings: Findings) -> tuple[RuleReport, ...]:
    reports = []
    for number, values in enumerate(data.get("reports", ()), 1):
        row = cited_row(f"{file}, reports", number, values, ("title", "every", "due", "citation"), findings)
        title, length = row.name("title"), row.value("every", _LENGTHS.parse)
        try:
            due_rule = parse_due_rule(row.text("due"))
            if length:
                due_rule.check_fits(Term.around(Month(2000, 1), length))
                citation = citation_in(row, values, data.get("confirmed", True))
                reports.append(RuleReport(title, length, due_rule, citation))
        except Problem as problem:
            row.fault("due", problem.cause, problem.remedy)
    return tuple(reports)


def read_checks(file: str, data: Mapping[str, Any], findings: Findings) -> tuple[RuleCheck, ...]:
    checks = []
    for number, values in enumerate(data.get("checks", ()), 1):
        columns = ("name", "frequency", "citation", "only_if")
        row = cited_row(f"{file}, checks", number, values, columns, findings)
        name, citation = row.name("name"), citation_in(row, values, data.get("confirmed", True))
        if frequency := row.value("frequency", FREQUENCIES.parse):
            checks.append(RuleCheck(name, frequency, citation, row.text("only_if")))
    return tuple(checks)
