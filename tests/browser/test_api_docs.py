from playwright.sync_api import expect

from tests.browser.steps import import_boat_plant, press


def test_a_new_token_works_in_the_reference_with_nothing_from_elsewhere(page, tmp_path):
    # The `page` fixture fails the test on a request to another host.
    errors = []
    import_boat_plant(page, tmp_path / "plant")
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.locator(".menu summary").click()
    press(page, "API tokens")
    page.get_by_label("Name").fill("Stock system")
    press(page, "Make the token")
    press(page, "Copy")
    page.get_by_text("Copied.").wait_for()
    secret = page.evaluate("navigator.clipboard.readText()")

    assert "default-src 'self'" in page.goto("/api/").headers["content-security-policy"]
    operations = page.locator(".opblock")
    expect(operations).to_have_count(17)
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.get_by_label("Token", exact=True).fill(secret)
    page.locator(".modal-ux .authorize").click()
    page.locator(".modal-ux .btn-done").click()

    adding = operations.filter(has_text="Add usage lines").first
    adding.locator(".opblock-summary-control").click()
    adding.get_by_role("tab", name="Schema").first.click()
    expect(adding).to_contain_text("reason")
    adding.get_by_role("tab", name="Example Value").first.click()
    adding.get_by_role("button", name="Try it out").click()
    adding.get_by_label("installation", exact=True).fill("000-0001")
    adding.get_by_role("button", name="Execute").click()
    expect(adding.locator(".live-responses-table")).to_contain_text('"outcome": "added"')
    assert errors == []
