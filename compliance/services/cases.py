"""A case for each month over a limit: opened and closed by the records, filed by a person."""

from datetime import date

from common.faults import Problem
from common.months import today
from common.sheets.xlsx import write_sheets
from compliance.core.deadlines import check_sent_on
from compliance.core.exceedances import Exceedance, exceedances
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.models import Case
from compliance.reports.letter import Account, letter
from compliance.reports.permit_form import permit_form
from compliance.services.loading import load_plant
from documents.models import Kind
from documents.services import attach
from installations.actor import current_actor
from installations.changes import assign, changing
from installations.models import Installation

MOST_CHANGES_QUOTED = 3


def keep_cases(installation: Installation, plant: Plant, changes: list[str]) -> None:
    """Inside `changing`. `changes` are the history's sentences for what was just done."""
    cases = {case.month: case for case in installation.cases.all()}
    for each in exceedances(plant):
        case = cases.pop(each.month, None) or Case(installation=installation, month=each.month)
        assign(
            case,
            found_on=today() if case.closed_on or not case.found_on else case.found_on,
            figures=" ".join(check.sentence for check in each.standing.broken),
            closed_on=None,
            closed_because="",
        )
    for case in cases.values():
        if not case.closed_on:
            because = _closing_reason(Standing(plant, case.month), changes, case.figures)
            assign(case, closed_on=today(), closed_because=because, times_closed=case.times_closed + 1)


def _closing_reason(standing: Standing, changes: list[str], figures: str) -> str:
    actor, more = current_actor(), len(changes) - MOST_CHANGES_QUOTED
    parts = [f"After a correction by {actor.name}, the month is no longer over a limit."]
    parts += [f"Reason given: {actor.reason.rstrip('.')}."] if actor.reason else []
    parts += changes[:MOST_CHANGES_QUOTED] + ([f"The history has {more} more."] if more > 0 else [])
    were_over = [x for x in standing.tightest if not x.limit.is_on_rolling_total and f"{x.name}: " in figures]
    totals = [x for x in standing.tightest if x.limit.is_on_rolling_total]
    return " ".join(parts + [check.sentence for check in were_over or totals[:1]])


def explain(case: Case, cause: str, corrective_action: str) -> None:
    with changing(case.installation):
        case.refresh_from_db()
        if case.sent_on:
            raise Problem(
                "The report is already filed.", "To change it, an approver first takes the filing back."
            )
        assign(case, cause=cause, corrective_action=corrective_action)


def letter_for(case: Case, plant: Plant, day: date | None = None) -> bytes:
    return letter(
        Exceedance(Standing(plant, case.month)), Account(case.cause, case.corrective_action, day or today())
    )


def mark_filed(case: Case, sent_on: date, sent_how: str, cause: str, corrective_action: str) -> None:
    """Keeps the letter and the form as they stand now, since later corrections would change them."""
    installation = case.installation
    with changing(installation):
        explain(case, cause, corrective_action)
        if case.closed_on:
            raise Problem("This case is closed.", "There is nothing to file.")
        check_sent_on(case.month, sent_on)
        plant, name = load_plant(installation), f"Exceedance {case.month}"
        workbook = write_sheets(permit_form(plant, case.month, case.month))
        note = "As it stood when the report was marked as filed."
        assign(
            case,
            sent_on=sent_on,
            sent_how=sent_how,
            sent_figures=case.figures,
            letter=attach(
                installation, Kind.REPORT, f"{name} letter.pdf", letter_for(case, plant, sent_on), note=note
            ),
            workbook=attach(installation, Kind.REPORT, f"{name} form.xlsx", workbook, note=note),
        )


def unmark_filed(case: Case) -> None:
    """For a mistake, or to file again. The copies stay among the documents."""
    with changing(case.installation):
        case.refresh_from_db()
        assign(case, sent_on=None, sent_how="", sent_figures="", letter=None, workbook=None)
