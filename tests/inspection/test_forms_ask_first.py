"""A form that posts either says that it comes from our page, or is listed here as unable to move the past."""

import re

import pytest
from django.conf import settings

FOLDER = next(iter(settings.TEMPLATES[0]["DIRS"]))
FORM = re.compile(r'<form\b[^>]*(?:method="post"|hx-post).*?</form>', re.DOTALL)
ASKING = ("parts/asks_first.html", "parts/errors.html")

# Parts of a template's name, or of a form's address.
MOVES_NOTHING = (
    "accounts/", "api/", "planning/", "documents/", "datasheets/upload", "inspection/sign_off",
    "'sign-out'", "'demo'", "'restore-thresholds'", "'finish-duty'", "'delete-installation'", "'discard-batch'",
    "intake/columns", "intake/names", "site_settings", "'rule-checks'",
)  # fmt: skip
SHOWS_BEFORE_AND_AFTER_ITSELF = ("intake/preview", "inspection/amend", "'accept-alterations'", "'undo-batch'")
ADDS_IT_BY_SCRIPT = ("compliance/month.html",)  # tests/browser/test_doubts.py sees it ask


def forms():
    for path in sorted(FOLDER.rglob("*.html")):
        name = path.relative_to(FOLDER).as_posix()
        for form in FORM.findall(path.read_text(encoding="utf-8")):
            place = name + form.partition(">")[0]
            if not any(
                each in place for each in MOVES_NOTHING + SHOWS_BEFORE_AND_AFTER_ITSELF + ADDS_IT_BY_SCRIPT
            ):
                yield pytest.param(form, id=name)


@pytest.mark.parametrize("form", list(forms()))
def test_a_form_that_can_move_the_past_asks_first(form):
    assert any(include in form for include in ASKING)


def test_the_search_finds_ordinary_forms_delete_forms_and_those_that_htmx_posts():
    found = [each.id for each in forms()]
    assert (found.count("form.html"), found.count("plantfile/import.html")) == (2, 1)
