"""Names the person behind each change, and shows the before and after of one that would move the past."""

from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from accounts.access import user_of
from accounts.models import Role
from common.faults import refuse
from common.words import NOTE_LENGTH, counted
from inspection.services.amending import NeedsReason
from installations.actor import acting
from installations.asking import ASKS_FIRST, IS_CORRECTION

REASON, DIGEST, GO_BACK = "amendment-reason", "amendment-digest", "amendment-go-back"
MOST_CHANGES_SHOWN = 3
MOST_MOVES_UNFOLDED = 3  # where no status changes


class ActorMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method != "POST" or not request.user.is_authenticated:
            return self.get_response(request)
        reason = " ".join(request.POST.get(REASON, "").replace("\0", "").split())[:NOTE_LENGTH]
        with acting(
            name=request.user.get_username(),
            reason=reason,
            agrees_to=lambda pending: _agrees(request, pending, reason),
            asks_first=ASKS_FIRST in request.POST and not request.POST.get(IS_CORRECTION),
        ):
            return self.get_response(request)

    def process_exception(self, request: HttpRequest, exception: Exception) -> HttpResponse | None:
        if not isinstance(exception, NeedsReason):
            return None
        # The import page keeps its chosen files by asking inside its own form.
        template = (
            "inspection/amend_part.html" if "HX-Request" in request.headers else "inspection/amend.html"
        )
        return render(request, template, question_context(request, exception))


def _agrees(request: HttpRequest, pending: NeedsReason, reason: str) -> bool:
    """A refusal shows in the person's own form, with all that they typed."""
    if GO_BACK in request.POST:
        raise refuse("Not saved", "You went back.", "The records are as they were.")
    if not pending.is_asked:
        return True
    if pending.needs_reason and not user_of(request).may(Role.APPROVER, pending.installation):
        cause = "This would alter a signed month."
        if not pending.alterations:
            cause = "Removing a limit, or saying that something is not a HAP, needs an approver."
        raise refuse("Not saved", cause, "Ask an approver to make the change.")
    is_agreed = request.POST.get(DIGEST) == pending.digest and bool(reason or not pending.needs_reason)
    if is_agreed and pending.alterations:
        note = "Each signed month that changed has a new version, under Months, Sign-off."
        transaction.on_commit(lambda: messages.info(request, note))
    return is_agreed


def question_context(request: HttpRequest, pending: NeedsReason) -> dict[str, Any]:
    """For inspection/question.html."""
    ours = (REASON, DIGEST, "csrfmiddlewaretoken")
    turning = [move for move in pending.moves if move.changes_status]
    first = [x for x in pending.moves if any(each.changes_status for each in (x, *x.values))]
    first = first or list(pending.moves[-MOST_MOVES_UNFOLDED:])
    return {
        "pending": pending,
        "headline": _headline(pending),
        "changes": pending.changes[:MOST_CHANGES_SHOWN],
        "more_changes": len(pending.changes[MOST_CHANGES_SHOWN:]),
        "turning": turning,
        "has_other_limits": any(move.span or move.values for move in pending.moves),
        "first_moves": first,
        "other_moves": [move for move in pending.moves if move not in first],
        "signed": [each.month for each in pending.alterations],
        "advice": request.POST.get(ASKS_FIRST, ""),
        "reason": request.POST.get(REASON, ""),
        "asked_before": DIGEST in request.POST,
        "is_stale": request.POST.get(DIGEST, pending.digest) != pending.digest,
        "sent": [
            (name, value) for name, values in request.POST.lists() if name not in ours for value in values
        ],
    }


def _headline(pending: NeedsReason) -> str:
    if pending.alterations:
        return "This alters what was signed off"
    if pending.moves:
        return f"This would change {counted(len(pending.moves), 'month')} on record"
    return "This needs a reason"
