"""The production plan that a forecast follows."""

from compliance.core.plant import Plant
from installations.changes import changing
from installations.models import Installation
from planning.core.forecast import Forecast, Plan
from planning.models import PlannedMonth


def load_plan(installation: Installation) -> Plan:
    return dict(installation.plan.values_list("month", "pounds"))


def load_forecast(installation: Installation, plant: Plant) -> Forecast:
    return Forecast(plant, load_plan(installation))


def save_plan(installation: Installation, plan: Plan) -> None:
    with changing(installation):
        installation.plan.all().delete()
        PlannedMonth.objects.bulk_create(
            PlannedMonth(installation=installation, month=month, pounds=pounds)
            for month, pounds in plan.items()
        )
