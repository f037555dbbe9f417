"""Answers about an emission point."""

from dataclasses import replace
from decimal import Decimal

from django import forms

from accounts.models import Role
from common.numbers import HUNDRED
from common.web.forms import PercentField
from compliance.answers.way import Way
from compliance.services.permits import save_limit
from emissions.core.answers import YES, Asked
from emissions.services.points import save_point


class _OfPoint(Way):
    role = Role.ADMINISTRATOR

    def change(self, **values: object) -> None:
        point = self.records.points[self.doubt.about[0]]
        save_point(self.installation.points.get(code=point.code), replace(point, **values))  # type: ignore[arg-type]


class Control(_OfPoint):
    label, is_correction = "Correct it", True
    control_percent = PercentField("% removed; 0 for no control")

    def apply(self) -> None:
        def corrected(percent: Decimal) -> Decimal:
            return self.cleaned_data["control_percent"] if percent == HUNDRED else percent

        point = self.records.points[self.doubt.about[0]]
        refits = tuple(replace(x, control_percent=corrected(x.control_percent)) for x in point.refits)
        self.change(control_percent=corrected(point.control_percent), refits=refits)


class FullControl(_OfPoint):
    label = "100% is right"

    def apply(self) -> None:
        self.say(Asked.FULL_CONTROL, YES)


class UnderLimits(_OfPoint):
    label, is_correction = "Add it to these", True
    limits = forms.MultipleChoiceField(
        label="Limits",
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Tick each limit that covers it."},
    )

    def prepare(self) -> None:
        limits = self.plant.permit.limits
        named = [x for x in limits if x.scope and x.scope.isdisjoint(self.doubt.about)]
        self.offer("limits", {limit.name: limit.name for limit in named}.items())

    def apply(self) -> None:
        # A later limit replaces an earlier one only at the same points, so all of one name change together.
        for limit in self.plant.permit.limits:
            if limit.pk and limit.name in self.cleaned_data["limits"]:
                wider = replace(limit, scope=limit.scope.union(self.doubt.about))
                save_limit(self.installation.limits.get(pk=limit.pk), wider)


class OutsideLimits(_OfPoint):
    label = "None of them covers it"

    def apply(self) -> None:
        self.change(outside_limits=True)
