"""Making an import's changes, or taking them back: all of them or none."""

from collections.abc import Generator, Iterator

from django.utils import timezone

from common.faults import Problem
from common.months import Month, month_runs
from common.words import counted, listed
from compliance.services.loading import load_plant
from emissions.services.completeness import mark_month
from emissions.services.months import AmountWriter
from installations.actor import acting
from installations.changes import assign, changing, latest_change
from installations.history import record
from installations.models import Installation
from intake.core.plan import Plan
from intake.core.undoing import plan_to_undo, receipt_for
from intake.models import Batch


def storing(batch: Batch, plan: Plan, planned_at: int) -> Generator[int, None, None]:
    """Gives the number of months written so far. Stopping early undoes them."""
    installation = batch.installation
    with acting(source=f"import of {batch.name}"), changing(installation):
        waiting = Batch.objects.filter(pk=batch.pk, imported_at=None)
        if latest_change(installation) != planned_at or not waiting.exists():
            raise Problem(
                "The records changed a moment ago, so nothing was imported.", "Check the preview again."
            )
        yield from _write(batch, plan)
        lines = listed(f"{number:,} {outcome}" for outcome, number in plan.counts.items())
        summary = f"{counted(len(plan.changes), 'line')} ({lines}), for {month_runs(list(plan.months))}"
        record(installation.pk, f"Imported {batch.name}: {summary}.")
        waiting.update(imported_at=timezone.now(), summary=summary, receipt=receipt_for(plan))


def undo(batch: Batch) -> None:
    installation = batch.installation
    with acting(source=f"undoing the import of {batch.name}"), changing(installation):
        if (
            not Batch.objects.filter(pk=batch.pk, undone_at=None)
            .exclude(imported_at=None)
            .update(undone_at=timezone.now())
        ):
            raise Problem("This import is not in the records.", "There is nothing to undo.")
        installation.refresh_from_db()
        for _ in _write(batch, undoing(batch)):
            pass
        record(installation.pk, f"Undid the import of {batch.name}.")


def undoing(batch: Batch) -> Plan:
    return plan_to_undo(load_plant(batch.installation), batch.receipt, signed_months(batch.installation))


def signed_months(installation: Installation) -> set[Month]:
    return set(installation.versions.values_list("month", flat=True))


def _write(batch: Batch, plan: Plan) -> Iterator[int]:
    assign(batch.installation, first_month=plan.first_month, ran_before=plan.after.records.ran_before)
    writer = AmountWriter(batch.installation)
    for done, (month, lines) in enumerate(plan.months.items(), 1):
        writer.usage(month, lines)
        yield done
    for month, complete in plan.marks.items():
        mark_month(batch.installation, month, complete)
