"""Months stored before there were marks. A signed one is complete; the history tells which others are unfinished."""

from zoneinfo import ZoneInfo

from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps
from django.utils import timezone


def mark_months(apps: StateApps, editor: BaseDatabaseSchemaEditor) -> None:
    mark = apps.get_model("emissions", "MonthMark")
    for installation in apps.get_model("installations", "Installation").objects.all():
        zone = ZoneInfo(installation.time_zone) if installation.time_zone else None
        entered = set(installation.usage.values_list("month", flat=True))
        finished: dict[object, bool] = {}
        for change in installation.history.exclude(month=None).order_by("pk").iterator():
            if "quantity" not in change.old and "quantity" not in change.new:
                continue
            if change.source.startswith("the API token"):
                finished.setdefault(change.month, False)  # a ticket says nothing about the rest of its month
            else:
                is_late = timezone.localdate(change.at, zone) > change.month.last_day
                finished[change.month] = is_late and not change.source.startswith("undoing the import")
        marks = {
            month: False for month, is_finished in finished.items() if month in entered and not is_finished
        }
        marks |= dict.fromkeys(installation.versions.values_list("month", flat=True), True)
        mark.objects.bulk_create(
            mark(installation=installation, month=month, complete=complete)
            for month, complete in marks.items()
        )


class Migration(migrations.Migration):
    dependencies = [
        ("inspection", "0001_initial"),
        ("emissions", "0003_doubts"),
        ("installations", "0003_doubts"),
    ]

    operations = [migrations.RunPython(mark_months, migrations.RunPython.noop, elidable=True)]
