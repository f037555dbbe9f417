"""What views have in common."""

import tempfile
from collections.abc import Callable
from typing import IO, Any

from django.contrib import messages
from django.http import FileResponse, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from common.faults import Problem, Refused
from common.web.forms import Form


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(
    request: HttpRequest, form: Form, save: Callable[[], str], template: str = "form.html", **context: Any
) -> HttpResponse:
    """`save` gives the address to go on to. A refusal shows the form again with all that was typed."""
    if form.is_valid():
        with form.checking():
            form.check_no_conflict()
            return redirect(save())
    return render(request, template, {"form": form, **context})


def attempt(request: HttpRequest, change: Callable[[], object], done: str) -> bool:
    """For a button with no form to show a refusal in."""
    try:
        change()
    except Problem as problem:
        messages.error(request, str(problem))
    except Refused as refusal:
        messages.error(request, f"Nothing was changed. {refusal.faults[0]}")
    else:
        messages.success(request, done)
        return True
    return False


def download(content: bytes, content_type: str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name)[:120] or 'download'}.{extension}")
    return HttpResponse(
        content, content_type=content_type, headers={"Content-Disposition": disposition or ""}
    )


def download_written(write: Callable[[IO[bytes]], None], filename: str) -> FileResponse:
    """For a zip file too large to build in memory."""
    output = tempfile.TemporaryFile()  # noqa: SIM115  (the response closes it)
    write(output)
    output.seek(0)
    # Left to guess the type, Windows would ask its registry.
    return FileResponse(output, as_attachment=True, filename=filename, content_type="application/zip")
