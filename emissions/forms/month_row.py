"""What the month page's usage lines and SSM events have in common."""

from typing import Any

from common.months import Month
from common.web.forms import ChoiceField, Form
from emissions.core.ledger import Ledger
from emissions.core.records import Point


class MonthRow(Form):
    """Points and materials are chosen by key, so that renaming one does not spoil an open page."""

    point = ChoiceField(label="Emission point", error_messages={"required": "Choose the emission point."})

    def __init__(self, *args: Any, ledger: Ledger, month: Month, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.ledger, self.month = ledger, month
        used = {line.point.code for line in ledger.lines(month)} | {
            event.point for event in ledger.ssm(month)
        }
        self.points = {
            str(p.pk): p for p in ledger.records.points.values() if not p.retired or p.code in used
        }
        self.offer(
            "point", [("", "Choose…"), *((pk, f"{p.code} {p.description}") for pk, p in self.points.items())]
        )

    @property
    def chosen_point(self) -> Point | None:
        return self.points.get(str(self["point"].value()))
