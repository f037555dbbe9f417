"""A file that meets lines on record. The small plant has 1,000 lb of resin in January 2026, and no February."""

import pytest

from intake.models import Batch
from tests.intake.test_importing import FORM, go_on, preview, stored
from tests.pages import fields, soup, words


def log(*rows, material="Resin", unit="lb"):
    """Of February, as (day, quantity)."""
    lines = [f"2026-02-{day:02},EP-1,{material},{quantity},{unit}" for day, quantity in rows]
    return "\n".join(["Date,EP,Material,Qty,Unit", *lines])


FIRST, SECOND = [(2, 100), (9, 200)], [(16, 400), (23, 800)]
JANUARY = "Month,EP,Material,Qty,Unit\nJan-26,EP-1,Resin,{},lb"


def take(client, installation, text, **answers):
    return go_on(client, preview(client, installation, text), **answers)


def resin(installation, month="2026-02"):
    return sum(line.quantity for line in installation.usage.filter(month=month, material__name="Resin"))


def offered(page):
    return [box["value"] for box in soup(page).select("[name=way]")], fields(page, FORM).get("way")


def undo_latest(client, installation):
    batch = installation.batches.filter(undone_at=None).exclude(imported_at=None).first()
    return client.post(installation.url("undo-batch", batch.pk), follow=True)


def test_the_second_half_of_a_log_is_proposed_for_adding_and_can_be_undone(signed_in, small):
    take(signed_in, small, log(*FIRST))
    page = preview(signed_in, small, log(*SECOND))
    assert offered(page) == (["add", "replace"], "add")
    assert "Resin EP-1, Feb 2026 300 lb 1,500 lb 1,200 lb" in words(page, "#meeting")
    go_on(signed_in, page)
    assert resin(small) == 1500
    undo_latest(signed_in, small)
    assert resin(small) == 300
    take(signed_in, small, log(*SECOND), way="replace")
    assert resin(small) == 1200


def test_with_no_dates_to_go_by_nothing_is_chosen_for_the_user(signed_in, small):
    page = preview(signed_in, small, JANUARY.format(500))
    assert offered(page) == (["add", "replace"], None)
    assert all(box.has_attr("required") for box in soup(page).select("[name=way]"))
    go_on(signed_in, page, way="add")
    assert resin(small, "2026-01") == 1500
    take(signed_in, small, JANUARY.format(500), way="add")
    assert resin(small, "2026-01") == 1500


def test_the_totals_follow_the_choice(signed_in, small):
    address = preview(signed_in, small, JANUARY.format(325000)).request["PATH_INFO"]
    # 326,000 lb × 0.0615 = 10.02 tons, and 325,000 lb give 9.99.
    assert "Styrene 0.03 10.02 Exceeded" in words(signed_in.get(address, {"way": "add"}), "#effects")
    assert "Styrene 0.03 9.99 " in words(signed_in.get(address, {"way": "replace"}), "#effects")
    assert "over a limit" in words(signed_in.get(address), "label:has([value=add])")


def test_a_choice_that_was_not_offered_imports_nothing(signed_in, small):
    page = take(signed_in, small, JANUARY.format(500), way="double")
    assert "Choose whether" in words(page)
    assert resin(small, "2026-01") == 1000


@pytest.mark.parametrize("way", [None, "add"])
@pytest.mark.parametrize(
    ("again", "pounds"),
    [
        (FIRST, 1500),
        (SECOND, 1500),
        ([*FIRST, *SECOND], 1500),
        ([*FIRST, *SECOND, (23, 800), (27, 5)], 2305),
        ([(23, 800), (27, 5)], 1505),
    ],
)
def test_rows_that_were_imported_before_count_once(signed_in, small, again, pounds, way):
    for rows in (FIRST, SECOND):
        take(signed_in, small, log(*rows))
    page = preview(signed_in, small, log(*again))
    if soup(page).select(FORM):
        go_on(signed_in, page, **({"way": way} if way else {}))
    assert resin(small) == pounds


def test_the_same_amount_on_other_days_is_more_usage(signed_in, small):
    for day in (2, 9, 16):
        take(signed_in, small, log((day, 500)))
    assert resin(small) == 1500


@pytest.mark.parametrize(
    ("corrected", "pounds"), [([(16, 400), (23, 80)], 780), ([(16, 400), (24, 800)], 1500)]
)
def test_a_corrected_half_can_replace_its_own_days(signed_in, small, corrected, pounds):
    for rows in (FIRST, SECOND):
        take(signed_in, small, log(*rows))
    page = preview(signed_in, small, log(*corrected))
    assert offered(page) == (["add", "replace", "days"], None)
    go_on(signed_in, page, way="days")
    assert resin(small) == pounds


def test_days_numbered_under_a_title_are_dates_too(signed_in, small):
    for day in (3, 17):
        take(signed_in, small, f"Date,EP,Material,Qty,Unit\nFebruary 2026\n{day},EP-1,Resin,500,lb")
    assert resin(small) == 1000


def test_a_line_corrected_by_hand_since_gets_no_proposal(signed_in, small):
    take(signed_in, small, log(*FIRST))
    small.usage.filter(month="2026-02").update(quantity=1500)
    assert offered(preview(signed_in, small, log(*SECOND))) == (["add", "replace"], None)


def test_the_days_of_an_older_import_are_read_from_its_file(signed_in, small):
    take(signed_in, small, log(*FIRST))
    receipt = small.batches.get().receipt
    kept = ("month", "point", "material", "before", "after")
    lines = [{name: line[name] for name in kept} for line in receipt["lines"]]
    Batch.objects.update(receipt={"lines": lines, "first_month": receipt["first_month"]})
    page = preview(signed_in, small, log(*SECOND))
    assert offered(page)[1] == "add"
    go_on(signed_in, page)
    for _ in range(2):
        undo_latest(signed_in, small)
    assert not any(line.startswith("2026-02") for line in stored(small))


def test_a_percent_of_the_resin_is_never_added_to_itself(signed_in, small):
    for rows in (FIRST, SECOND):
        take(signed_in, small, log(*rows) + f"\n2026-02-{rows[0][0]:02},EP-1,Thinner,2,% of resin")
    assert [line for line in stored(small) if "02 Thinner" in line] == ["2026-02 Thinner 2"]
    assert resin(small) == 1500


@pytest.mark.parametrize(("opening", "proposed"), [(3, "add"), (4, None)])
def test_a_stock_count_is_proposed_only_where_it_follows_on(signed_in, small, opening, proposed):
    head = "Date,EP,Material,Opening,Received,Closing,Unit\n"
    take(signed_in, small, f"{head}2026-02-15,EP-1,Resin,4,10,3,lb")
    page = preview(signed_in, small, f"{head}2026-02-28,EP-1,Resin,{opening},5,1,lb")
    assert offered(page)[1] == proposed
