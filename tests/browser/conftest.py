import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.steps import PASSWORD

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "msedge")


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("HAPLEDGER_TEST_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def page(browser, server):
    """After the first visit. A script error, a blocked resource or a request elsewhere fails the test."""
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
    page.get_by_label("Username").fill("administrator")
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Create and sign in").click()
    yield page
    context.close()
    assert trouble == []
