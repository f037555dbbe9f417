import pytest

from tests.pages import soup, words


@pytest.mark.parametrize(
    ("address", "heading", "page"),
    [
        ("", "Dashboard", ""),
        ("standing/2026-01/", "Dashboard", ""),
        ("months/2026-01/", "Months", "All months"),
        ("lines/", "Months", "All months"),
        ("months/import/", "Months", "Import from a spreadsheet"),
        ("records/months/2026-01/", "Months", "Sign-off"),
        ("records/documents/new/", "Reports", "Documents"),
        ("materials/read-sds/", "Materials", "All materials"),
        ("ahead/forecast/plan/", "Look ahead", "Forecast"),
        ("annual/county/", "Reports", "County form"),
        ("annual/dust/new/", "Set-up", "Rates, dust and thresholds"),
        ("set-up/points/", "Set-up", "Emission points"),
    ],
)
def test_a_page_is_marked_under_one_heading(signed_in, small, address, heading, page):
    shown = signed_in.get(small.get_absolute_url() + address)
    assert words(shown, ".tabs [aria-current]") == heading
    assert words(shown, ".pages [aria-current]") == page


def test_only_an_administrator_is_offered_the_people(client_for, small):
    offered = {
        role: "People" in words(client_for(role, small).get(small.url("limits")), ".pages")
        for role in ("approver", "administrator")
    }
    assert offered == {"approver": False, "administrator": True}


def test_a_plant_with_no_month_is_shown_the_steps_and_both_ways_in(signed_in, small):
    assert not soup(signed_in.get(small.url("dashboard"))).select(".first-steps")
    small.usage.all().delete()
    links = {link["href"] for link in soup(signed_in.get(small.url("dashboard"))).select(".first-steps a")}
    assert {small.url("read-sds"), small.url("import-usage")} <= links
    assert words(signed_in.get(small.url("limits")), ".steps [aria-current]") == "Limits"
