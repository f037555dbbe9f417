"""Choosing a rule set, whose limits become the plant's own."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.web.pages import form_page, posted
from common.words import counted
from compliance.core.limit_trial import Trial
from compliance.forms.rule_set import REPLACE, RuleSetForm
from compliance.services.permits import plant_to_try
from compliance.services.rule_sets import copy_rule_set, offered_rule_sets
from installations.models import Installation
from materials.services.loading import load_hap_list


@needs(Role.ADMINISTRATOR)
def choose_rule_set(request: HttpRequest, installation: Installation) -> HttpResponse:
    offered = offered_rule_sets(load_hap_list(installation))
    name = request.POST.get("name") or request.GET.get("name", "")
    try:
        rules = offered.named(name)
    except Problem as problem:
        context = {"offered": offered, "problem": problem if name else None}
        return render(request, "compliance/rule_sets.html", context)
    form = RuleSetForm(posted(request))

    def save() -> str:
        typed = form.cleaned_data
        added = copy_rule_set(installation, rules, typed["how"] == REPLACE, typed["from_month"])
        rest = " For the rest, the plant's own stay." * (added < len(rules.limits))
        messages.success(request, f"{counted(added, 'limit')} copied.{rest} Check each against your permit.")
        installation.refresh_from_db()
        if typed["how"] == REPLACE and installation.waste_credit and not rules.waste_credit:
            messages.warning(
                request,
                "Waste is still subtracted, in every month, though this rule gives no credit for it. "
                "Record no more waste, or turn the credit off under Plant and permit.",
            )
        return installation.url("limits")

    plant = plant_to_try(installation, rules.limits)
    trials = [Trial(plant, limit, rules.limits) for limit in rules.limits]
    return form_page(request, form, save, "compliance/rule_set.html", rules=rules, plant=plant, trials=trials)
