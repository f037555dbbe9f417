from common.web.forms import ChoiceField, Form, MonthField

ADD, REPLACE = "add", "replace"


class RuleSetForm(Form):
    how = ChoiceField(choices=[(ADD, ADD), (REPLACE, REPLACE)])  # the button that was pressed
    from_month = MonthField(
        "From month",
        "Leave empty if the rule has always applied. With a month, the months before it keep the limits they have.",
        required=False,
    )

    advice = "If the rule applies only from some month, give that month."
