"""A federal rule's limit. The rule sets its figures, so only what it covers, its dates and its names are open."""

from dataclasses import replace
from decimal import Decimal

from django.http import QueryDict

from common.faults import Problem, quoted
from compliance.core.limits import Limit
from compliance.forms import limit_blanks as blanks
from compliance.forms.limit import LimitForm
from installations.models import Installation
from materials.core.sds import Kind

_SET_BY_THE_RULE = ("measure", "pollutant", "chemical", "comparison", "tons", "unit", "period", "months")


class RuleLimitForm(LimitForm):
    stored: Limit

    def __init__(self, data: QueryDict | None, installation: Installation, limit: Limit) -> None:
        super().__init__(data, installation, limit)
        for name in (*_SET_BY_THE_RULE, "methods"):
            del self.fields[name]
        test = limit.test
        assert test
        fitting = {name: each for name, each in self.known.items() if test.concerns(each.kind)}
        choices = blanks.material_choices(fitting, limit.lines.names)

        def fits(value: str) -> bool:
            is_of_its_kind = any(value.endswith(kind) for kind in Kind if test.concerns(kind))
            return value.startswith(blanks.BY_NAME) or is_of_its_kind or value in limit.lines.sorts

        groups = [(group, [each for each in its if fits(each[0])]) for group, its in choices]
        self.offer("materials", [group for group in groups if group[1]])
        if test.is_option:
            self.fields["materials"].help_text = "Tick none for all that your other options leave."

    def _typed(self, amount: Decimal) -> Limit:
        if any(self.data.get(name) for name in _SET_BY_THE_RULE):
            cause = (
                f"Under {quoted(self.stored.measure_name)}, the rule sets what is measured and the amount."
            )
            raise Problem(cause, "Change only the materials, points, months, name or citation.")
        typed = self._with_unsent_kept()
        return replace(
            self.stored,
            pk=None,
            from_month=typed["from_month"],
            to_month=typed["to_month"],
            scope=frozenset(typed["scope"]),
            lines=blanks.selection_of(typed["materials"], self.stored.lines.methods),
            label=typed["name"],
            citation=typed["citation"],
        )

    @property
    def ends_stored(self) -> bool:
        """No such limit can be added by hand, so this is how one comes to cover something else from a month."""
        return self.follows_stored and self.limit.subject != self.stored.subject
