"""A usage line on the month page."""

from collections.abc import Sequence
from typing import Any

from django import forms

from common.numbers import ZERO
from common.units import POUND, UNITS
from common.web.forms import AmountField, ChoiceField, NoteField, pairs
from emissions.core.checks import line_problems
from emissions.core.ledger import Line
from emissions.core.methods import Cure, Method
from emissions.core.records import PERCENT_OF_RESIN, Usage
from emissions.core.stock import CONTAINERS, COUNTS, STOCK_FIELDS, StockCount
from emissions.core.warnings import line_warnings
from emissions.core.weighing import as_entered, parse_line_unit
from emissions.forms.month_row import MonthRow
from materials.core.sds import Material

BLANK_QUANTITY = "Type the quantity, or 0 if none was used."


class LineForm(MonthRow):
    material = ChoiceField(label="Material", error_messages={"required": "Choose the material."})
    quantity = AmountField("Quantity", required=False)
    unit = ChoiceField(
        label="Unit", choices=pairs([*UNITS.words, PERCENT_OF_RESIN], blank="unit?"), required=False
    )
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
    by_stock = forms.BooleanField(label="Work it out from a stock count", required=False)
    container = ChoiceField(
        label="Stock is counted in",
        choices=[("", "The line's unit"), *((each, f"{each.capitalize()}s") for each in CONTAINERS.words)],
        required=False,
    )
    container_size = AmountField("One holds, in the line's unit", required=False)
    opening_stock = AmountField("Opening stock", required=False)
    purchases = AmountField("+ Purchases", required=False)
    closing_stock = AmountField("− Closing stock", required=False)

    may_wait = forms.BooleanField(widget=forms.HiddenInput, required=False)

    line: Line | None = None
    questions: Sequence[str] = ()
    previous: Usage | None = None

    def __init__(self, *args: Any, blank_is_zero: bool = False, is_idle: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.blank_is_zero, self.is_idle = blank_is_zero, is_idle
        used = {line.material.name for line in self.ledger.lines(self.month)}
        offered = [
            each for each in self.ledger.records.materials.values() if not each.retired or each.name in used
        ]
        self.materials = {str(each.pk): each for each in sorted(offered, key=lambda each: each.name.lower())}
        self.offer("material", [("", "Choose…"), *((pk, each.name) for pk, each in self.materials.items())])
        # Enter skips an opening stock that was carried over.
        for name in ("quantity", *COUNTS[bool(self._text("opening_stock")) :]):
            self.fields[name].widget.attrs |= {"data-column": "quantity", "enterkeyhint": "next"}

    @property
    def chosen_material(self) -> Material | None:
        return self.materials.get(str(self["material"].value()))

    @property
    def is_blank(self) -> bool:
        return not any(map(self._text, COUNTS[1:] if self["by_stock"].value() else ["quantity"]))

    @property
    def is_waiting(self) -> bool:
        return self.is_blank and self._text("may_wait") == "True"

    @property
    def _counts_as_zero(self) -> bool:
        """A line that may wait is not among the blank ones that the person was asked about."""
        return self.is_blank and (self.is_idle or (self.blank_is_zero and not self.is_waiting))

    @property
    def is_percent(self) -> bool:
        return self._text("unit") == PERCENT_OF_RESIN.name

    def _text(self, name: str) -> str:
        value = self[name].value()
        return "" if value is None else str(value).strip()

    @property
    def stock_counts(self) -> list[forms.BoundField]:
        return [self[name] for name in COUNTS]

    @property
    def counted_in(self) -> str:
        container, size, unit = map(self._text, ("container", "container_size", "unit"))
        return f"{container}s of {size or '?'} {unit}" if container else unit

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
        used = line_warnings(self.line) if self.line and self.line.usage.quantity else ()
        waiting = ["This is usually used, and has no figure. Type one, or 0."] * self.is_waiting
        return [*self.questions, *used, *waiting]

    @property
    def needs_details(self) -> bool:
        faulty = self.errors.keys() - {"quantity", "unit", *COUNTS} if self.is_bound else set()
        return bool(faulty) or not (self.chosen_point and self.chosen_material)

    def clean(self) -> None:
        typed, point, material = self.cleaned_data, self.chosen_point, self.chosen_material
        stock = self._stock() if typed.get("by_stock") else None
        if typed.get("by_stock"):
            self.errors.pop("quantity", None)  # its box is out of sight
            typed["quantity"] = stock.used if stock else None
        elif self._counts_as_zero:
            typed["quantity"] = ZERO
        quantity = typed.get("quantity")
        if quantity and not typed.get("unit") and "unit" not in self.errors:
            self.add_error("unit", "Choose the unit.")
        if self.errors or not (point and material) or quantity is None:
            return
        unit = parse_line_unit(typed["unit"]) if typed["unit"] else POUND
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
            entry = self.month, point.code, material.name, quantity, unit, method, cure, typed["note"]
            with self.checking():
                self.line = self.ledger.work_out(as_entered(Usage(*entry, stock=stock)))

    def _stock(self) -> StockCount | None:
        typed = self.cleaned_data
        if self._counts_as_zero:
            # Nothing used and nothing bought leaves the stock as it was.
            opening = typed.get("opening_stock") or ZERO
            typed |= {"opening_stock": opening, "purchases": ZERO, "closing_stock": opening}
        elif self.is_blank:
            return None
        for name in COUNTS:
            if typed.get(name) is None and name not in self.errors:
                self.add_error(name, "Type the count, or 0.")
        if self.errors.keys() & set(STOCK_FIELDS):
            return None
        with self.checking():
            size = typed["container_size"] if typed["container"] else None
            return StockCount(
                typed["opening_stock"], typed["purchases"], typed["closing_stock"], typed["container"], size
            )
        return None
