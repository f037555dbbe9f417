"""What TRI asks of a plant beyond its records. Each question shows only where its answer matters."""

import hashlib
from decimal import Decimal
from typing import Any

from django import forms
from django.http import QueryDict

from annual.core.tri.form_a import answered_waste, ruled_out, waste_about
from annual.core.tri.report import Report
from annual.core.tri.uses import use_of, usual_use
from annual.tri_services import Changes
from common.faults import Problem
from common.numbers import plain
from common.web.forms import AmountField, ChoiceField, Form, PercentField
from common.words import squashed
from emissions.core.answers import NO, YES, Asked, Use
from emissions.core.records import check_stack_percent

EMPLOYEES, STACKS, USES, LISTINGS, WASTE = (
    "Employees",
    "Stacks",
    "Processed or otherwise used",
    "Listings",
    "Waste",
)
HELP = {
    EMPLOYEES: "With fewer than 10, no report is due.",
    STACKS: "The percent of each point's emissions that leaves by a duct, vent or hood. "
    "The rest, building ventilation included, is fugitive.",
    LISTINGS: "We do not know whether TRI lists these. Section 15 of the SDS says, under SARA 313 or EPCRA 313.",
    WASTE: "For the short Form A: the pounds of the chemical in all waste besides the air, whether disposed of, "
    "treated, recycled or burned, on site or off. Type 0 for none; a blank means not known.",
    USES: "What is meant to stay in the product is processed. The rest is otherwise used, and has a lower threshold.",
}
USE_WORDS = {
    Use.PROCESSED: "Processed",
    Use.OTHERWISE_USED: "Otherwise used",
    Use.SOLVENTS: "Processed, but its solvents otherwise used",
}


class TriAnswersForm(Form):
    def __init__(self, data: QueryDict | None, report: Report) -> None:
        super().__init__(data)
        self.report, self.changes = report, Changes()
        self._asks: dict[str, tuple[str, str]] = {}  # by field: its heading, and what it is about
        answers = report.records.answers
        if report.employees is not None or any(each.is_expected for each in report.chemicals):
            hours = "The hours that everyone worked in the year, contractors included, ÷ 2,000."
            self._ask(EMPLOYEES, "", AmountField("Full-time employees", hours), report.employees)
        if report.is_exempt:
            return
        for point in report.points:
            label = f"{point.code} {point.description}, % by a stack"
            self._ask(STACKS, point.code, PercentField(label), point.stack_percent)
        said = {squashed(about): about for asked, about in answers if asked is Asked.TRI_LISTED}
        choices = [("", "Not known"), (YES, "Listed"), (NO, "Not listed")]
        for listing in report.in_question:
            label = listing.name + f" ({listing.cas})" * bool(listing.cas and listing.cas != listing.name)
            only = f"It is listed only {listing.only}. Is yours in that form?" * bool(listing.only)
            about = said.get(squashed(listing.about), listing.about)
            field = ChoiceField(label=label, choices=choices, help_text=only)
            self._ask(LISTINGS, about, field, answers.get((Asked.TRI_LISTED, about), ""))
        for chemical in (each for each in report.to_file if not ruled_out(each)):
            box = AmountField(f"{chemical.name} in other waste in {report.year.number}, lb")
            self._ask(WASTE, waste_about(report, chemical), box, answered_waste(report, chemical))
        for name in sorted({part.run.rate.material.name for each in report.chemicals for part in each.parts}):
            field = ChoiceField(label=name, choices=[(use.value, words) for use, words in USE_WORDS.items()])
            self._ask(USES, name, field, use_of(report.records.materials[name], answers).value)

    def _ask(self, heading: str, about: str, field: forms.Field, stored: object) -> None:
        """Named for its subject, so that a page opened before a change cannot answer for something else."""
        name = f"{squashed(heading)}-{hashlib.sha256(about.encode()).hexdigest()[:12]}"
        field.required = False
        self.fields[name], self.initial[name], self._asks[name] = field, stored, (heading, about)

    @property
    def sections(self) -> list[tuple[str, str, list[forms.BoundField]]]:
        fields = {x: [self[name] for name, asks in self._asks.items() if asks[0] == x] for x in HELP}
        return [(heading, HELP[heading], found) for heading, found in fields.items() if found]

    @property
    def asks_waste(self) -> bool:
        return any(heading == WASTE for heading, _ in self._asks.values())

    def clean(self) -> dict[str, Any]:
        for name, value in list(self.cleaned_data.items()):
            if name in self.data and value != self.initial[name]:
                self._note(name, value)
        return self.cleaned_data

    def _note(self, name: str, value: Any) -> None:
        (heading, about), changes = self._asks[name], self.changes
        if heading == EMPLOYEES:
            changes.settings["employees"] = value
        elif heading == STACKS:
            try:
                changes.stack_percents[about] = check_stack_percent(value)
            except Problem as problem:
                self.add_error(name, str(problem))
        elif heading == LISTINGS:
            changes.answers[Asked.TRI_LISTED, about] = value or None
        elif heading == WASTE:
            changes.answers[Asked.TRI_WASTE, about] = plain(value) if isinstance(value, Decimal) else None
        else:
            is_usual = value in ("", usual_use(self.report.records.materials[about]))
            changes.answers[Asked.TRI_USE, about] = None if is_usual else value
