"""A save vouches for no more than the person said."""

import pytest

from tests.doubts.shop import GELCOAT, LAST, RESIN, found, shop_files
from tests.doubts.test_answering import HALF, answer, enter, now
from tests.pages import fields, soup, submit, words
from tests.plants import store

pytestmark = pytest.mark.django_db

TWO = {"materials": "Resin,resin\nWhite,gelcoat", "ingredients": "Resin,Styrene,,40\nWhite,Styrene,,30"}


def offered(client, installation):
    return [x.text for x in soup(client.get(installation.url("month", LAST))).select("#line-rows .what b")]


@pytest.mark.parametrize("gelcoat", [GELCOAT, "EP-3,White,,lb,,,,100,3400,100"])
def test_saving_blank_lines_as_zero_leaves_a_waiting_line_in_question(signed_in, gelcoat):
    thinner = "EP-2,Thinner,1,lb"
    installation = store(
        shop_files({"2026-10": [RESIN, thinner]}, last=LAST - 1, usual=(RESIN, gelcoat, thinner))
    )
    page = enter(signed_in, installation, "20000")
    assert "Left blank: Thinner and New resin." in words(page)
    signed_in.post(installation.url("month", LAST), fields(page) | {"action": "zero-blanks"})
    assert (found(now(installation)), now(installation).status) == ([("absent line", 2, 907.8)], "incomplete")
    answer(signed_in, installation.url("questions"), "Save", {"2026-10": "3400"})
    assert now(installation).status == "incomplete"


@pytest.mark.parametrize(
    ("rows", "first", "lines", "rest"),
    [
        (
            {"usual": ("EP-1,Resin,12000,lb,,,Tank A", "EP-1,Resin,8000,lb,,,Tank B", GELCOAT)},
            ("12000", "", "3400"),
            ["Resin", "White", "Resin"],
            ("12000", "3400", "8000"),
        ),
        (
            {"usual": ("EP-1,Resin,12000,lb,,,Tank A", "EP-1,Resin,8000,lb,,,Tank B", GELCOAT)},
            ("", "", "3400"),
            ["White", "Resin", "Resin"],
            ("3400", "12000", "8000"),
        ),
        # New last month, and so not yet usual.
        (
            {"usual": ["EP-1,Resin,27000,lb"], "instead": {"2026-10": [RESIN, GELCOAT]}},
            ("20000", ""),
            ["Resin", "White"],
            ("20000", "4000"),
        ),
    ],
)
def test_every_line_left_for_later_is_offered_again_and_holds_up_the_finish(
    signed_in, rows, first, lines, rest
):
    installation = store(shop_files(last=LAST - 1, **TWO | rows))
    enter(signed_in, installation, *first, action="part")
    assert offered(signed_in, installation) == lines
    assert "Nothing was saved yet" in words(enter(signed_in, installation, action="save"))
    assert now(installation).status == "incomplete"
    enter(signed_in, installation, *rest, action="save")
    assert (found(now(installation)), now(installation).status) == ([], "exceeded")


def test_the_tank_that_is_offered_again_is_the_one_not_counted_yet(signed_in):
    tanks = ("EP-1,Resin,,lb,,,,500,12000,500", "EP-1,Resin,,lb,,,,70,8000,70")
    installation = store(shop_files({"2026-11": tanks[1:]}, usual=tanks, months="2026-11,no", **TWO))
    assert fields(signed_in.get(installation.url("month", LAST)))["line-1-opening_stock"] == "500"


def test_last_months_tickets_are_not_offered_one_by_one(signed_in):
    tickets = [f"EP-1,Resin,{1000 + n},lb" for n in range(9)]
    installation = store(shop_files({"2026-11": tickets[:2]}, usual=tickets, months="2026-11,no", **TWO))
    assert offered(signed_in, installation) == ["Resin", "Resin"]


def test_recording_only_an_event_does_not_finish_an_unfinished_month(signed_in):
    installation = store(shop_files({"2026-11": HALF}, months="2026-11,no"))
    address = installation.url("month", LAST)
    event = {
        "date": "2026-11-20",
        "point": installation.points.first().pk,
        "chemical": "Styrene",
        "pounds": "15",
    }
    typed = {"ssm-TOTAL_FORMS": "1"} | {f"ssm-0-{box}": text for box, text in event.items()}
    preview = signed_in.post(installation.url("month-preview", LAST), fields(signed_in.get(address)) | typed)
    assert words(preview, ".outcome").startswith("Incomplete")
    assert "is saved so far" in words(submit(signed_in, address, typed, action="save"))
    assert (installation.ssm.count(), now(installation).status) == (1, "incomplete")
    submit(
        signed_in,
        address,
        action=soup(signed_in.get(address)).find("button", string="Finish November 2026")["value"],
    )
    assert (found(now(installation)), now(installation).status) == ([], "complies")
