"""Choosing a class. One is proposed from the name, and stored only when a person sends it."""

from collections.abc import Sequence

from django.http import QueryDict

from common.faults import Problem, in_field
from common.web.forms import ChoiceField, Form
from common.words import listed
from materials import models
from materials.core.classes import (
    ALL_CLASSES,
    CLASSES,
    EXEMPT_RESINS,
    class_labels,
    exemption_caution,
    parse_class,
    proposed_class,
    with_kind,
)
from materials.core.sds import Kind
from materials.services.classes import Classing

CLASS = "material_class"
NOT_SURE = "not sure"


def class_field(classing: Classing, is_needed: bool) -> ChoiceField:
    """Its values carry their kind, since both resin and gelcoat have a `tooling`."""
    groups = [
        (
            kind.capitalize(),
            [(with_kind(x, kind), label) for x, label in class_labels(kind, classing.makes_boats).items()],
        )
        for kind in classing.offered
    ]
    return ChoiceField(
        label="Class",
        choices=[("", "Choose…"), *groups, (NOT_SURE, "Not sure yet")]
        if is_needed
        else [("", "None yet"), *groups],
        required=False,
        help_text=f"For {listed(classing.offered)}. A limit {'is' if is_needed else 'may be'} set by it.",
    )


def class_chosen(text: str, kind: Kind) -> str:
    if text == NOT_SURE:
        return ""
    if text and not text.endswith(kind):
        remedy = f"Choose a class of {kind}" if kind in ALL_CLASSES else "Leave the class empty"
        raise Problem(
            f"The class {text} does not fit the kind {kind}.", f"{remedy}, or change the kind.", CLASS
        )
    with in_field(CLASS):
        return parse_class(text, kind) if text else ""


def proposal(name: str, kind: str) -> str:
    """With its kind. Empty where there is nothing to propose."""
    return with_kind(proposed_class(name, Kind(kind)), Kind(kind)) if name and kind in CLASSES else ""


def class_lacking(name: str, kind: str) -> Problem:
    suggested = (
        f"The name suggests {proposal(name, kind)}. Choose it if that is right"
        if proposal(name, kind)
        else "Choose one"
    )
    return Problem(
        f"A limit on {kind} goes by class, so it cannot count this one without.",
        f"{suggested}, or choose “Not sure yet”.",
        CLASS,
    )


class ClassesForm(Form):
    def __init__(
        self, data: QueryDict | None, materials: Sequence[models.Material], classing: Classing
    ) -> None:
        super().__init__(data)
        self.has_uses = any(each.kind not in CLASSES for each in materials)
        self.caution = EXEMPT_RESINS * (classing.makes_boats and any(x.kind == Kind.RESIN for x in materials))
        self.materials = {f"class-{each.pk}": each for each in materials}
        for name, each in self.materials.items():
            kind = Kind(each.kind)
            self.fields[name] = ChoiceField(
                label=each.name + " (retired)" * each.retired,
                choices=[*class_labels(kind, classing.makes_boats).items(), ("", "Not sure yet")],
                initial=proposed_class(each.name, kind),
                help_text=exemption_caution(each.name, kind),
                required=False,
            )

    @property
    def classes(self) -> dict[int, str]:
        typed = self.cleaned_data
        return {each.pk: typed[name] for name, each in self.materials.items() if typed[name]}
