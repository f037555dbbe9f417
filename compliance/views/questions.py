"""A plant's doubts as one list, answering them, and taking an answer back."""

from contextlib import nullcontext
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.months import month_in
from common.web.pages import attempt, posted
from compliance.answers import questions_for
from compliance.core.calendar import doubts_on_record, is_on_record, present_month
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from compliance.services.taking_back import given_answers, take_back
from installations.actor import acting
from installations.changes import changing
from installations.models import Installation
from installations.turns import in_turn


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
def question_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    with in_turn(installation) if request.method == "POST" else nullcontext():
        return _questions(request, installation)


def _questions(request: HttpRequest, installation: Installation) -> HttpResponse:
    """An answer is for the months that its page showed: one month's window, or the whole record."""
    plant, sent = load_plant(installation), posted(request)
    month = month_in(request.POST.get("window", ""))
    month = month if month and is_on_record(plant, month) else None
    doubts = Standing(plant, month).asked if month else doubts_on_record(plant)
    questions = questions_for(installation, plant, doubts, vars(request)["role"], sent)
    back = request.POST.get("back", "")
    back = back if back.startswith("/") and url_has_allowed_host_and_scheme(back, None) else request.path
    if sent is not None:
        way = next((way for each in questions for way in each.ways if way.is_bound), None)
        if way is None or sent.get("asked") != way.doubt.digest:
            messages.error(
                request, "That question has changed, or someone has answered it. Nothing was saved."
            )
            return redirect(back)
        if way.is_valid():
            with way.checking():
                with acting(source=f"an answer to “{way.doubt.question}”"), changing(installation):
                    way.apply()
                messages.success(request, "Your answer is saved, and is in the history.")
                return redirect(back)
    context: dict[str, Any] = {
        "plant": plant,
        "standing": Standing(plant, month or present_month(plant)),
        "questions": questions,
        "window": month,
        "back": back,
        "given": given_answers(installation),
    }
    return render(request, "compliance/questions.html", context)


@needs(Role.ADMINISTRATOR)
@require_POST
def take_answer_back(request: HttpRequest, installation: Installation) -> HttpResponse:
    attempt(
        request, lambda: take_back(installation, request.POST.get("given", "")), "The answer is taken back."
    )
    return redirect(installation.url("questions"))
