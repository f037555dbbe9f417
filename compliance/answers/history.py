"""Answers about the months before the first."""

from accounts.models import Role
from common.numbers import ZERO, plain
from common.web.forms import AmountField
from compliance.answers.way import Way
from compliance.core.doubts.of_history import left_out
from emissions.core.answers import NO, YES, Asked
from emissions.core.records import OpeningTotal
from emissions.services.months import save_opening_totals
from installations.changes import assign
from materials.core.hap_list import STYRENE
from materials.core.recognition import Identity


class NewPlant(Way):
    role = Role.ADMINISTRATOR

    def prepare(self) -> None:
        self.label = f"No, it was new in {self.records.first_month.name}"

    @property
    def is_offered(self) -> bool:
        return not (self.records.opening_totals or self.records.ran_before)

    def apply(self) -> None:
        assign(self.installation, ran_before=False)


class NoneThen(Way):
    label, role = "There was none", Role.ADMINISTRATOR

    @property
    def is_offered(self) -> bool:
        return bool(self.records.opening_totals)

    def apply(self) -> None:
        zeros = [
            OpeningTotal(month, hap.name, hap.cas or "", Identity((hap,), known=True), ZERO)
            for month, haps in left_out(self.plant.worst, self.doubt.months).items()
            for hap in haps or [STYRENE]
        ]
        save_opening_totals(self.installation, [*self.records.opening_totals, *zeros])


class OpeningCounts(Way):
    label, role, is_correction = "Yes, count them all", Role.ADMINISTRATOR, True

    def apply(self) -> None:
        self.say(Asked.OPENING_POINTS, YES)


class OpeningElsewhere(Way):
    label, role = "No, none of them came from there", Role.ADMINISTRATOR

    def apply(self) -> None:
        self.say(Asked.OPENING_POINTS, NO)


class OpeningVoc(Way):
    label, role, is_correction = "Save", Role.ADMINISTRATOR, True
    tons = AmountField("Tons a month, on average")

    def apply(self) -> None:
        self.say(Asked.OPENING_VOC, plain(self.cleaned_data["tons"]))
