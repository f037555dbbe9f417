"""A shop that has used 1,600 lb of toluene and 1,000 lb of resin a month for a year: 9.6 tons of toluene."""

import pytest

from common.months import Month
from emissions.services.completeness import mark_month
from intake.models import Batch
from tests.intake.test_importing import FORM, go_on, preview
from tests.intake.test_second_import import take, undo_latest
from tests.pages import fields, soup, words
from tests.plants import sign, store, stored_standing, tables

HEAD = "Date,EP,Material,Qty,Unit\n"
RESIN = HEAD + "2026-11,EP-1,Resin,1000,lb"
THINNER = HEAD + "2026-11,EP-2,Thinner,1600,lb"
NOVEMBER = Month(2026, 11)


@pytest.fixture
def shop(db):
    """Through October 2026. Its highest month, the first, had 2,500 lb: a November like it would make 10.05 tons."""
    months = Month(2025, 11).through(Month(2026, 10))
    usage = [f"{month},EP-2,Thinner,{2500 if month == months[0] else 1600},lb" for month in months]
    usage += [f"{month},EP-1,Resin,1000,lb" for month in months]
    limits = "each HAP,10,less than,2026-11"
    return store(tables(installation="Tubs,S-1,P,2025-11", limits=limits, usage="\n".join(usage)))


def marks(installation):
    return {str(mark.month): mark.complete for mark in installation.month_marks.all()}


def status(installation):
    return stored_standing(installation, "2026-11").status


def test_it_is_asked_once_with_no_default_and_says_what_yes_would_answer(signed_in, shop):
    page = preview(signed_in, shop, RESIN)
    assert "complete" not in fields(page, FORM)
    assert [box.has_attr("required") for box in soup(page).select("[name=complete]")] == [True, True]
    assert words(page, "#complete li") == "Thinner at EP-2"
    assert "Was none used?" not in words(page)
    # 11 × 1,600 lb are 8.8 tons, and 1.25 × 2,500 lb more are 10.36.
    assert "8.80 up to 10.36 Incomplete" in words(page, "#effects")
    assert "8.80 Complies" in words(signed_in.get(page.request["PATH_INFO"], {"complete": "yes"}), "#effects")


@pytest.mark.parametrize(
    ("answer", "mark", "after"),
    [
        ({"complete": "yes"}, True, "complies"),
        ({"complete": "no"}, False, "incomplete"),
        ({}, None, "incomplete"),
    ],
)
def test_the_answer_is_stored(signed_in, shop, answer, mark, after):
    take(signed_in, shop, RESIN, **answer)
    assert (marks(shop).get("2026-11"), status(shop)) == (mark, after)


def test_an_answer_that_is_none_of_them_imports_nothing(signed_in, shop):
    assert "Say whether" in words(take(signed_in, shop, RESIN, complete=""))
    assert not shop.usage.filter(month=NOVEMBER).exists()


def test_the_running_month_is_not_asked_about(signed_in, shop):
    assert not soup(preview(signed_in, shop, HEAD + "2026-12,EP-1,Resin,5,lb")).select("#complete")
    take(signed_in, shop, RESIN + "\n2026-12,EP-1,Resin,5,lb", complete="yes")
    assert marks(shop) == {"2026-11": True, "2026-12": False}


def test_a_vouched_month_that_the_file_only_repeats_stays_vouched(signed_in, shop):
    mark_month(shop, Month(2026, 10), True)
    take(signed_in, shop, RESIN + "\n2026-10,EP-1,Resin,1000,lb", complete="no")
    assert marks(shop) == {"2026-10": True, "2026-11": False}


@pytest.mark.parametrize(
    ("days", "is_short"),
    [
        (["11-02", "11-03", "11-13"], True),
        (["11-24", "11-25", "11-27"], False),
        (["11-10", "11-17", "11-24"], False),
        (["09-01", "10-01", "11-01"], False),
    ],
)
def test_a_log_that_stops_short_is_pointed_out(signed_in, shop, days, is_short):
    page = preview(signed_in, shop, HEAD + "\n".join(f"2026-{day},EP-1,Resin,5,lb" for day in days))
    assert ("The log stops on" in words(page, "#complete")) is is_short


def test_the_months_before_a_short_one_can_be_vouched_for(signed_in, small):
    rows = [f"2026-{day},EP-1,Resin,5,lb" for day in ("02-26", "02-27", "03-02", "03-03")]
    take(signed_in, small, HEAD + "\n".join(rows), complete="but the last")
    assert marks(small) == {"2026-02": True, "2026-03": False}


@pytest.mark.parametrize("is_old_receipt", [False, True])
@pytest.mark.parametrize("first_answer", [{}, {"complete": "no"}])
def test_an_undo_that_leaves_part_of_a_month_ends_in_a_doubt(signed_in, shop, first_answer, is_old_receipt):
    half = HEAD + "2026-11-{0},EP-2,Thinner,800,lb\n2026-11-{0},EP-1,Resin,500,lb"
    take(signed_in, shop, half.format(15), **first_answer)
    take(signed_in, shop, half.format(30), complete="yes")
    batch = shop.batches.first()
    if is_old_receipt:
        Batch.objects.filter(pk=batch.pk).update(
            receipt={k: v for k, v in batch.receipt.items() if k != "marks"}
        )
    shown = words(signed_in.get(batch.get_absolute_url()), "#undo")
    assert "Nov 2026 Toluene 9.60 9.20 up to 10.36 Complies Incomplete" in shown
    undo_latest(signed_in, shop)
    assert (marks(shop), status(shop)) == ({"2026-11": False}, "incomplete")
    undo_latest(signed_in, shop)
    assert marks(shop) == {}


def test_an_undo_puts_back_the_word_given_for_the_lines_it_leaves(signed_in, shop):
    take(signed_in, shop, RESIN, complete="yes")
    take(signed_in, shop, THINNER + "\n2026-10,EP-1,Resin,1000,lb", complete="no")
    assert marks(shop) == {"2026-10": False, "2026-11": False}
    undo_latest(signed_in, shop)
    assert marks(shop) == {"2026-11": True}


def test_but_not_once_the_lines_it_was_given_for_are_gone(signed_in, small):
    row = HEAD + "2026-02,{},5,lb"
    for line, answer in (("EP-1,Resin", "yes"), ("EP-2,Thinner", "no"), ("EP-1,Thinner", "no")):
        take(signed_in, small, row.format(line), complete=answer)
    for batch in list(small.batches.order_by("pk"))[:2]:
        signed_in.post(small.url("undo-batch", batch.pk))
    assert (small.usage.filter(month="2026-02").count(), marks(small)) == (1, {"2026-02": False})


def test_a_signed_month_stays_complete(client_for, small):
    approver = client_for("approver", small)
    go_on(approver, preview(approver, small, HEAD + "2026-01,EP-1,Thinner,5,lb"), complete="yes")
    sign(approver, small, "2026-01")
    address = small.url("undo-batch", small.batches.get().pk)
    approver.post(address, fields(approver.post(address)) | {"amendment-reason": "Another plant's file"})
    assert (small.usage.count(), marks(small)) == (2, {"2026-01": True})


def test_the_page_of_an_import_says_what_stands_in_the_way_of_undoing_it(signed_in, small):
    take(signed_in, small, HEAD + "2026-02,EP-1,Resin,5,lb")
    small.usage.filter(month="2026-02").update(quantity=6)
    page = signed_in.get(small.batches.get().get_absolute_url())
    assert "February 2026, Resin at EP-1" in words(page, "#undo")
    assert not soup(page).select("#undo button")


def test_an_undo_that_starts_the_records_later_says_so(signed_in, small):
    names = preview(signed_in, small, HEAD + "2025-12,EP-1,Resin,5,lb")
    page = go_on(signed_in, go_on(signed_in, names, earlier="start earlier"), complete="yes")
    assert "Before the first month" in words(page, "#undo")
    undo_latest(signed_in, small)
    assert marks(small) == {}
