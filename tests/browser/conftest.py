import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.steps import create_the_administrator

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "msedge")


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("HAPLEDGER_TEST_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def first_visit(browser, server):
    """Before any account. A script error, a blocked resource or a request elsewhere fails the test."""
    context = browser.new_context(base_url=server, permissions=["clipboard-read", "clipboard-write"])
    context.set_default_timeout(15_000)
    page, trouble = context.new_page(), []
    page.on("pageerror", lambda error: trouble.append(error))
    page.on(
        "console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text)
    )
    page.on(
        "request", lambda request: request.url.startswith((server, "data:")) or trouble.append(request.url)
    )
    page.goto("/")
    yield page
    context.close()
    assert trouble == []


@pytest.fixture
def page(first_visit):
    """Signed in as the administrator, with no plant yet."""
    create_the_administrator(first_visit)
    return first_visit
