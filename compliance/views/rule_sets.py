"""Choosing a rule set, whose limits become the plant's own."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.months import Month, today
from common.web.pages import attempt, form_page, posted
from common.words import counted
from compliance.core.limit_trial import Trial
from compliance.core.plant import Plant
from compliance.core.rule_sets import RuleSet
from compliance.core.subparts import federal_limits, subparts_among, with_option
from compliance.forms.rule_set import REPLACE, RuleSetForm
from compliance.services.loading import load_limits
from compliance.services.permits import plant_to_try
from compliance.services.rule_duties import add_checks, subparts_unchecked
from compliance.services.rule_sets import copy_rule_set, offered_rule_sets
from installations.models import Installation
from materials.core.classes import exempt_if
from materials.services.loading import load_hap_list


@needs(Role.ADMINISTRATOR)
def choose_rule_set(request: HttpRequest, installation: Installation) -> HttpResponse:
    offered = offered_rule_sets(load_hap_list(installation))
    name = request.POST.get("name") or request.GET.get("name", "")
    try:
        rules = offered.named(name)
    except Problem as problem:
        subpart = next((x for x in offered.subparts if x.name == request.GET.get("subpart")), None)
        context = {
            "offered": offered,
            "problem": problem if name else None,
            "subpart": subpart,
            "options": subpart and offered.options_of(subpart),
            "month": subpart and installation.usage.order_by("month").values_list("month", flat=True).last(),
        }
        return render(request, "compliance/rule_sets.html", context)
    plant = plant_to_try(installation, rules.limits)
    form, had = RuleSetForm(posted(request), rules, plant), plant.permit.limits
    is_new = rules.subpart not in subparts_among(had)

    def save() -> str:
        typed = form.cleaned_data
        added = copy_rule_set(
            installation, rules, typed["how"] == REPLACE, typed["from_month"], form.part, form.checks_ticked
        )
        rest = " For the rest, the plant's own stay." * (added < len(rules.limits))
        messages.success(request, f"{counted(added, 'limit')} copied.{rest} Check each against your permit.")
        if is_new and (rules.reports or rules.checks):
            messages.success(request, "What else the rule asks for is under Reports, Other duties.")
        installation.refresh_from_db()
        if typed["how"] == REPLACE and installation.waste_credit and not rules.waste_credit:
            messages.warning(
                request,
                "Waste is still subtracted, in every month, though this rule gives no credit for it. "
                "Record no more waste, or turn the credit off under Plant and permit.",
            )
        return installation.url("limits")

    shown = (
        _as_an_option(plant, rules)
        if rules.subpart
        else {"trials": [Trial(plant, limit, rules.limits) for limit in rules.limits]}
    )
    return form_page(
        request, form, save, "compliance/rule_set.html", rules=rules, plant=plant, is_new=is_new, **shown
    )


def _as_an_option(plant: Plant, rules: RuleSet) -> dict[str, Any]:
    """Its limits as they would stand among the plant's federal ones."""
    own = federal_limits(plant.permit.limits, Month.of(today()))
    beside = with_option(own, rules.limits)
    return {
        "trials": [Trial(plant, x, beside) for limit in rules.limits for x in beside if x.test is limit.test],
        "exempted": [
            (each, exempt_if(each.material_class))
            for each in plant.records.materials.values()
            if rules.subpart and each.material_class in rules.subpart.exemptions and not each.blend
        ],
        "former": [limit for limit in own if limit not in beside],
        "other_subparts": [each for each in subparts_among(own) if each is not rules.subpart],
    }


@needs(Role.DATA_ENTRY)
@require_POST
def start_checks(request: HttpRequest, installation: Installation) -> HttpResponse:
    subparts = subparts_unchecked(installation, load_limits(installation, load_hap_list(installation)))
    checks = [check for each in subparts for check in each.checks if not check.only_if]
    if checks:
        attempt(
            request,
            lambda: add_checks(installation, checks),
            f"{counted(len(checks), 'check')} added, from today.",
        )
    return redirect(installation.url("duties"))
