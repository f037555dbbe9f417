"""An imported line keeps the method that its line had. EP-1's own method is hand lay-up."""

import pytest

from tests.intake.test_importing import go_on, preview
from tests.pages import words
from tests.plants import store, tables

SPRAYED = "2026-01,EP-1,Resin,1000,lb,atomized,covered after roll-out"
TWO_WAYS = "2026-01,EP-1,Resin,900,lb\n2026-01,EP-1,Resin,100,lb,atomized"
PLAIN = "Month,EP,Material,Qty,Unit\n"
WITH_COLUMNS = "Month,EP,Material,Qty,Unit,Method,Cure\n"


def imported(client, usage, text, month):
    installation = store(tables(usage=usage))
    go_on(client, page := preview(client, installation, text))
    return list(installation.usage.filter(month=month).values_list("method", "cure")), words(page)


@pytest.mark.parametrize("month", ["2026-01", "2026-04"])
@pytest.mark.parametrize("text", [PLAIN + "{},EP-1,Resin,5,lb", WITH_COLUMNS + "{},EP-1,Resin,5,lb,,"])
def test_from_that_month_or_the_nearest_before(signed_in, text, month):
    lines, page = imported(signed_in, SPRAYED, text.format(month), month)
    assert lines == [("atomized", "covered after roll-out")]
    assert "Resin at EP-1 counts as atomized, covered after roll-out, as in January 2026" in page


def test_an_idle_month_and_a_later_one_say_nothing(signed_in):
    usage = "2026-01,EP-1,Resin,9,lb,atomized\n2026-02,EP-1,Resin,0,lb\n2026-04,EP-1,Resin,9,lb,non-atomized"
    assert imported(signed_in, usage, PLAIN + "2026-03,EP-1,Resin,5,lb", "2026-03")[0] == [
        ("atomized", "open")
    ]


def test_what_the_file_says_stands(signed_in):
    lines, _ = imported(signed_in, SPRAYED, WITH_COLUMNS + "2026-02,EP-1,Resin,5,lb,manual,open", "2026-02")
    assert lines == [("manual", "open")]


def test_of_several_methods_the_one_that_emits_most_is_taken_and_asked_about(signed_in):
    lines, page = imported(signed_in, TWO_WAYS, PLAIN + "2026-02,EP-1,Resin,5,lb", "2026-02")
    assert lines == [("atomized", "open")]  # 0.1056 lb/lb, against 0.0615
    assert "Resin at EP-1 was used in several ways in January 2026: manual; atomized" in page


def test_a_blank_beside_a_named_method_is_the_other_one(signed_in):
    text = WITH_COLUMNS + "2026-02,EP-1,Resin,5,lb,,\n2026-02,EP-1,Resin,6,lb,atomized,"
    assert imported(signed_in, TWO_WAYS, text, "2026-02")[0] == [("", "open"), ("atomized", "open")]


def test_the_same_total_leaves_the_split_on_record(signed_in):
    page = preview(signed_in, store(tables(usage=TWO_WAYS)), PLAIN + "2026-01,EP-1,Resin,1000,lb")
    assert "All of this is on record already" in words(page)
