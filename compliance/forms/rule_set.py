from django.http import QueryDict

from common.months import Month, today
from common.web.forms import ChoiceField, Form, MonthField
from compliance.core.plant import Plant
from compliance.core.rule_duties import RuleCheck
from compliance.core.rule_sets import RuleSet
from compliance.core.subparts import Part
from compliance.forms import limit_blanks as blanks
from compliance.forms.limit import TicksField

ADD, REPLACE = "add", "replace"


class RuleSetForm(Form):
    how = ChoiceField(choices=[(ADD, ADD), (REPLACE, REPLACE)])  # the button that was pressed
    from_month = MonthField(
        "From month",
        "Leave empty if the rule has always applied. With a month, the months before it keep the limits they have.",
        required=False,
    )
    materials = TicksField("Materials")
    scope = TicksField("Emission points")
    also = TicksField("Tick what applies")

    advice = "If the rule applies only from some month, give that month."

    def __init__(self, data: QueryDict | None, rules: RuleSet, plant: Plant) -> None:
        super().__init__(data)
        self.rules, records = rules, plant.records
        self.offer("also", [(check.name, check.only_if) for check in rules.checks if check.only_if])
        if rules.subpart:
            molded = {
                name: x for name, x in records.materials.items() if x.kind.has_methods and not x.retired
            }
            self.offer("materials", [(blanks.BY_NAME + x, x) for x in sorted(molded, key=str.casefold)])
            self.offer("scope", [(x.code, f"{x.code} {x.description}") for x in records.points.values()])

    @property
    def part(self) -> Part:
        typed = self.cleaned_data
        return Part(blanks.selection_of(typed["materials"], ()), frozenset(typed["scope"]))

    @property
    def checks_ticked(self) -> list[RuleCheck]:
        return [check for check in self.rules.checks if check.name in self.cleaned_data["also"]]


class SwitchForm(Form):
    from_month = ChoiceField(
        label="A switch applies from",
        required=False,
        help_text="Months before it keep the option they have. Go back only as far as the plant went by the new one: "
        "a report that named the former would need correcting.",
    )

    def __init__(self, data: QueryDict | None, plant: Plant, month: Month) -> None:
        super().__init__(data, initial={"from_month": str(month)})
        months = plant.records.first_month.through(Month.of(today()))
        self.offer("from_month", [(str(each), each.name) for each in reversed(months)])

    @property
    def start(self) -> Month:
        return Month.parse(self.cleaned_data["from_month"] or self.initial["from_month"])
