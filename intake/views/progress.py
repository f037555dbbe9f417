"""A page that is sent piece by piece while a long import is written, so that no process has to remember it."""

import logging
from collections.abc import Generator, Iterator
from contextlib import closing

from django.http import HttpRequest, StreamingHttpResponse
from django.template.loader import render_to_string

from common.faults import Problem, Refused
from inspection.services.amending import caused_by_changes, check_agreed
from installations.actor import acting, current_actor
from intake.core.plan import Plan
from intake.models import Batch

_STEPS = "<!-- steps -->"
_UNEXPECTED = "Something unexpected stopped it."


def with_progress(
    request: HttpRequest, batch: Batch, plan: Plan, steps: Generator[int, None, None]
) -> StreamingHttpResponse:
    context = {"batch": batch, "plant": plan.before, "months": len(plan.months), "lines": len(plan.altered)}
    top, bottom = render_to_string("intake/progress.html", context, request).split(_STEPS)
    # A page that is under way cannot stop to ask for a reason.
    check_agreed(batch.installation, caused_by_changes(batch.installation, plan.after))
    actor = current_actor()

    def pieces() -> Iterator[str]:
        yield top
        trouble = ""
        try:
            # The request's own middleware has returned by now. If the browser leaves, closing rolls it all back.
            with acting(**vars(actor)), closing(steps):
                for done in steps:
                    yield render_to_string("intake/progress_step.html", context | {"done": done})
        except (Problem, Refused) as refusal:
            trouble = str(refusal)
        except Exception:
            logging.getLogger(__name__).exception("An import failed")
            trouble = _UNEXPECTED
        yield render_to_string("intake/progress_end.html", context | {"trouble": trouble}) + bottom

    return StreamingHttpResponse(pieces(), headers={"X-Accel-Buffering": "no", "Cache-Control": "no-store"})
