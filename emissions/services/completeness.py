"""Storing whether a month is complete."""

from common.faults import Problem
from common.months import Month, has_ended
from emissions.core.answers import Asked, said_complete
from emissions.models import MonthMark
from emissions.services.answers import save_answer
from installations.changes import assign, changing
from installations.history import record
from installations.models import Installation


def mark_month(installation: Installation, month: Month, complete: bool | None) -> None:
    """True vouches for the whole month, False says that it is unfinished, and None says neither."""
    with changing(installation):
        row = installation.month_marks.filter(month=month).first()
        if complete is (row.complete if row else None):
            return
        if complete is not None:
            _check_markable(installation, month, complete)
        if not complete and installation.versions.filter(month=month).exists():
            return  # a signature vouches for the month, and any change to it is an amendment
        if complete is not None:
            assign(row or MonthMark(installation=installation, month=month), complete=complete)
            record(installation.pk, f"Marked {month.name} {'complete' if complete else 'unfinished'}.", month)
        elif row:
            row.delete()
            was = "complete" if row.complete else "unfinished"
            record(installation.pk, f"{month.name} is no longer marked {was}.", month)


def mark_unfinished(installation: Installation, month: Month) -> None:
    """Someone says that it is unfinished. An export from before must not call it complete again."""
    with changing(installation):
        vouched = installation.month_marks.filter(month=month, complete=True)
        was_complete = vouched.exists()
        mark_month(installation, month, False)
        if was_complete and not vouched.exists():
            about = said_complete(month)
            row = installation.answers.filter(question=Asked.LAPSED.value, about=about).first()
            save_answer(installation, Asked.LAPSED, about, str(int(row.answer) + 1 if row else 1))


def unvouch_month(installation: Installation, month: Month) -> None:
    """For a month that has lost a line since someone called it complete."""
    if installation.month_marks.filter(month=month, complete=True).exists():
        mark_month(installation, month, None)


def finish_month(installation: Installation, month: Month) -> None:
    """For a month that a person has entered since it ended. A usual line that it lacks is still asked about."""
    if has_ended(month) and installation.month_marks.filter(month=month, complete=False).exists():
        mark_month(installation, month, None)


def _check_markable(installation: Installation, month: Month, complete: bool) -> None:
    if complete and not has_ended(month):
        raise Problem(f"{month.name} has not ended.", "Mark it complete once it has.", "month")
    if not installation.usage.filter(month=month).exists():
        raise Problem(
            f"Nothing is entered for {month.name}.", "Enter it, or declare it idle, first.", "month"
        )
