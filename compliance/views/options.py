"""A federal subpart's options side by side, and switching to one."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from accounts.access import needs
from accounts.models import Role
from common.months import Month
from common.web.pages import attempt, posted
from compliance.core.calendar import is_on_record, present_month
from compliance.core.limits import in_force
from compliance.core.options import exemptions, options_of
from compliance.core.subparts import subparts_among
from compliance.forms.rule_set import SwitchForm
from compliance.services.loading import load_plant
from compliance.services.rule_sets import copy_rule_set, offered_rule_sets
from compliance.services.spans import around
from emissions.core.ledger import WINDOW_MONTHS
from installations.models import Installation


@needs(Role.VIEWER, to_change=Role.ADMINISTRATOR)
def options_page(request: HttpRequest, installation: Installation, month: Month) -> HttpResponse:
    plant = load_plant(installation, around(month, WINDOW_MONTHS))
    if not is_on_record(plant, month):
        raise Http404
    offered, here = offered_rule_sets(plant.hap_list), installation.url("options", month)
    form = SwitchForm(posted(request), plant, month)
    if request.method == "POST":
        rules = next((x for x in offered.sound if x.subpart and x.name == request.POST.get("name")), None)
        if not (rules and rules.subpart):
            raise Http404
        if form.is_valid():
            start = form.start
            done = f"From {start.name}, the plant goes by {rules.title}. Say so in the half-yearly report."
            attempt(request, lambda: copy_rule_set(installation, rules, False, start), done)
        else:
            messages.error(request, "Nothing was changed. Choose the month to switch from in the list.")
        return redirect(f"{here}?{urlencode({'subpart': rules.subpart.name})}")
    own = subparts_among([*in_force(plant.permit.limits, month), *plant.permit.limits])
    asked = (each for each in offered.subparts if each.name == request.GET.get("subpart"))
    subpart = next(asked, own[0] if own else None)
    context: dict[str, Any] = {
        "plant": plant,
        "month": month,
        "form": form,
        "subpart": subpart,
        "subparts": own or offered.subparts,
        "is_under_it": subpart in own,
        "earlier": month - 1 if month > plant.records.first_month else None,
        "later": month + 1 if month < present_month(plant) else None,
    }
    if subpart:
        options = options_of(plant, month, subpart, offered.options_of(subpart))
        asked_for = request.GET.get("option")
        shown = max(options, key=lambda x: (bool(x.rules and x.rules.name == asked_for), x.is_own))
        context |= {"options": options, "shown": shown, "exemptions": exemptions(shown)}
        starts = (x.from_month for x in subpart.options_among(in_force(plant.permit.limits, month)))
        context["began_later"] = any(x and x > plant.records.first_month for x in starts)
        context["unconfirmed"] = list(dict.fromkeys(words for each in options for words in each.unconfirmed))
    return render(request, "compliance/options.html", context)
