"""Names the person behind each change, and asks for a reason when one would alter a signed month."""

from collections.abc import Callable

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import user_of
from accounts.models import Role
from common.faults import refuse
from common.words import NOTE_LENGTH
from inspection.services.amending import NeedsReason
from installations.actor import acting
from installations.models import Installation

REASON, DIGEST, GO_BACK = "amendment-reason", "amendment-digest", "amendment-go-back"


class ActorMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or not request.user.is_authenticated:
            return self.get_response(request)

        def agrees(installation: Installation, digest: str) -> bool:
            # A refusal shows in the person's own form, with all that they typed.
            if not user_of(request).may(Role.APPROVER, installation):
                raise refuse(
                    "Not saved", "This would alter a signed month.", "Ask an approver to make the change."
                )
            if GO_BACK in request.POST:
                raise refuse("Not saved", "You went back.", "The signed months are as they were.")
            if is_agreed := bool(reason) and request.POST.get(DIGEST) == digest:
                note = "Each signed month that changed has a new version, under Months, Sign-off."
                transaction.on_commit(lambda: messages.info(request, note))
            return is_agreed

        reason = " ".join(request.POST.get(REASON, "").replace("\0", "").split())[:NOTE_LENGTH]
        with acting(name=request.user.get_username(), reason=reason, agrees_to_amend=agrees):
            return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, NeedsReason):
            return None
        ours = (REASON, DIGEST, "csrfmiddlewaretoken")
        context = {
            "pending": exception,
            "reason": request.POST.get(REASON, ""),
            "asked_before": DIGEST in request.POST,
            "sent": [
                (name, value) for name, values in request.POST.lists() if name not in ours for value in values
            ],
        }
        # The import page keeps its chosen files by asking inside its own form.
        template = (
            "inspection/amend_part.html" if "HX-Request" in request.headers else "inspection/amend.html"
        )
        return render(request, template, context)
