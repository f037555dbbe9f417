"""The two kinds of row on the month page: a usage line and an SSM event."""

from typing import Any

from django import forms

from common.faults import Problem
from common.months import Month
from common.numbers import ZERO
from common.units import POUND, UNITS
from common.web.forms import AmountField, ChoiceField, DayField, Form, NoteField, TextField, pairs
from emissions.core.checks import check_event_date, line_problems
from emissions.core.ledger import Ledger, Line
from emissions.core.methods import Cure, Method
from emissions.core.records import SSM_KINDS, Point, SsmEvent, Usage
from emissions.core.warnings import line_warnings
from materials.core.hap_list import HapList
from materials.core.recognition import require_hap
from materials.core.sds import Material

BLANK_QUANTITY = "Type the quantity, or 0 if none was used."


class _MonthRow(Form):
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


class LineForm(_MonthRow):
    material = ChoiceField(label="Material", error_messages={"required": "Choose the material."})
    quantity = AmountField("Quantity", required=False)
    unit = ChoiceField(label="Unit", choices=pairs(UNITS.words, blank="unit?"), required=False)
    method = ChoiceField(
        label="Method",
        choices=[("", "The point's usual method"), *((each.value, each.label) for each in Method)],
        required=False,
    )
    cure = ChoiceField(
        label="Cure",
        choices=[
            ("", "Open to the air"),
            *((each.value, each.capitalize()) for each in Cure if each is not Cure.OPEN),
        ],
        required=False,
    )
    note = NoteField("Note")

    line: Line | None = None
    previous: Usage | None = None

    def __init__(self, *args: Any, blank_is_zero: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.blank_is_zero = blank_is_zero
        used = {line.material.name for line in self.ledger.lines(self.month)}
        offered = [
            each for each in self.ledger.records.materials.values() if not each.retired or each.name in used
        ]
        self.materials = {str(each.pk): each for each in sorted(offered, key=lambda each: each.name.lower())}
        self.offer("material", [("", "Choose…"), *((pk, each.name) for pk, each in self.materials.items())])
        self.fields["quantity"].widget.attrs |= {"data-column": "quantity", "enterkeyhint": "next"}

    @property
    def chosen_material(self) -> Material | None:
        return self.materials.get(str(self["material"].value()))

    @property
    def is_blank(self) -> bool:
        return str("" if self["quantity"].value() is None else self["quantity"].value()).strip() == ""

    @property
    def how(self) -> str:
        """The line's point, method and cure, in the shop's words."""
        point, material = self.chosen_point, self.chosen_material
        if not point:
            return ""
        words = [f"{point.code} {point.description}".strip()]
        if material and material.kind.has_methods:
            method = self["method"].value()
            words.append((Method(method) if method in set(Method) else point.method).shop_name)
            words.append(self["cure"].value())
        return " · ".join(filter(None, words))

    @property
    def warnings(self) -> list[str]:
        return list(line_warnings(self.line)) if self.line and self.line.usage.quantity else []

    @property
    def needs_details(self) -> bool:
        faulty = self.errors.keys() - {"quantity", "unit"} if self.is_bound else set()
        return bool(faulty) or not (self.chosen_point and self.chosen_material)

    def clean(self) -> None:
        typed, point, material = self.cleaned_data, self.chosen_point, self.chosen_material
        if self.is_blank and self.blank_is_zero:
            typed["quantity"] = ZERO
        quantity = typed.get("quantity")
        if quantity and not typed.get("unit") and "unit" not in self.errors:
            self.add_error("unit", "Choose the unit.")
        if self.errors or not (point and material) or quantity is None:
            return
        unit = UNITS.parse(typed["unit"]) if typed["unit"] else POUND
        method = Method(typed["method"]) if typed["method"] else None
        for problem in line_problems(material, point, self.month, quantity, unit, method):
            remedy = (
                f"Choose a {material.kind} method for this line."
                if problem.field == "method"
                else problem.remedy
            )
            self.add_error(problem.field, f"{problem.cause} {remedy}")
        if not self.errors:
            cure = Cure(typed["cure"] or Cure.OPEN)
            usage = Usage(self.month, point.code, material.name, quantity, unit, method, cure, typed["note"])
            self.line = self.ledger.work_out(usage)


class EventForm(_MonthRow):
    date = DayField("Date")
    kind = ChoiceField(label="Kind", choices=pairs(SSM_KINDS.words, blank="Choose…"), required=False)
    chemical = TextField("HAP released", required=False, widget=forms.TextInput(attrs={"list": "hap-names"}))
    cas = TextField("CAS number, if known", required=False)
    pounds = AmountField("Pounds of the HAP")
    description = NoteField("What happened")

    field_order = ["date", "point", "kind", "chemical", "cas", "pounds", "description"]
    event: SsmEvent | None = None

    def __init__(self, *args: Any, hap_list: HapList, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.hap_list = hap_list
        self.fields["date"].widget.attrs |= {"min": self.month.first_day, "max": self.month.last_day}

    def clean(self) -> None:
        typed, point = self.cleaned_data, self.chosen_point
        if day := typed.get("date"):
            with self.checking():
                if Month.of(day) != self.month:
                    raise Problem(f"This is not in {self.month.name}.", "Record it in its own month.", "date")
                check_event_date(day, self.ledger.records.first_month)
        with self.checking():
            identity = require_hap(self.hap_list, typed.get("chemical", ""), typed.get("cas", ""))
            if day and point and not self.errors:
                self.event = SsmEvent(
                    day,
                    point.code,
                    typed["chemical"],
                    typed["cas"],
                    identity,
                    typed["pounds"],
                    typed["kind"],
                    typed["description"],
                )
