"""Storing dust sources, their activity, and thresholds."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from common.faults import Problem
from compliance import models
from compliance.core.dust import DustSource, check_activity_year, check_new_source
from compliance.core.thresholds import MISSOURI, Threshold, check_new_threshold
from compliance.services.loading import load_thresholds
from installations.changes import assign, changing, replace_rows
from installations.models import Installation
from materials.services.loading import load_hap_list


def save_dust_source(row: models.DustSource, source: DustSource) -> None:
    """Leaves its activity as it is."""
    with changing(row.installation):
        check_new_source(
            source, row.installation.dust_sources.exclude(pk=row.pk).values_list("name", flat=True)
        )
        copied = ("name", "unit", "pm", "pm10", "pm25", "per", "factor_source", "design_rate")
        assign(row, kind=source.kind.value, **{name: getattr(source, name) for name in copied})


def delete_dust_source(row: models.DustSource) -> None:
    with changing(row.installation):
        if row.activity.exists():
            raise Problem(
                f"{row.name} has activity in an annual inventory, so it cannot be deleted.",
                "If it is no longer used, set its design rate to 0.",
            )
        row.delete()


def save_dust_activity(installation: Installation, year: int, amounts: Mapping[int, Decimal | None]) -> None:
    """By each source's key. None makes the year unknown again."""
    check_activity_year(year)
    with changing(installation):
        for source in installation.dust_sources.filter(pk__in=amounts):
            stored = source.activity.filter(year=year).first()
            if (amount := amounts[source.pk]) is not None:
                assign(stored or models.DustActivity(source=source, year=year), amount=amount)
            elif stored:
                stored.delete()


def change_threshold(installation: Installation, old: Threshold | None, new: Threshold | None) -> None:
    """Adds, edits or removes one. The first change makes Missouri's the installation's own."""
    with changing(installation):
        current = load_thresholds(installation, load_hap_list(installation))
        if old and old not in current:
            raise Problem("Someone else changed this threshold a moment ago.", "Open the list again.")
        if new:
            check_new_threshold(new, (each for each in current if each != old))
        changed = [new if each == old else each for each in current] if old else [*current, new]
        if not any(changed):
            raise Problem("This is the last threshold.", "Add another before you delete it.")
        write_thresholds(installation, current)  # so that the history shows the change as one
        write_thresholds(installation, filter(None, changed))


def restore_thresholds(installation: Installation) -> None:
    with changing(installation):
        if load_thresholds(installation, load_hap_list(installation)) != MISSOURI:
            write_thresholds(installation, ())


def write_thresholds(installation: Installation, thresholds: Iterable[Threshold]) -> None:
    """Inside `changing`."""
    replace_rows(
        installation.thresholds.all(),
        [vars(each) | {"pollutant": str(each.pollutant)} for each in thresholds],
        ("name", "pollutant"),
        lambda: models.Threshold(installation=installation),
    )
