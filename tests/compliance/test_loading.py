"""Pages load only the months that they need. That must change nothing but their speed."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common.months import Month
from compliance.services import loading
from compliance.services.spans import of_the_present
from emissions.services.usage_rows import usage_rows
from tests.pages import fields, soup
from tests.plants import store, tables

MONTHS = Month(2019, 1).through(Month(2026, 11))


def history(pounds_in, code="S-1", lines=1):
    """`pounds_in` gives a month's resin, or None to leave the month out."""
    usage = "\n".join(
        f"{month},EP-1,Resin,{pounds + line if pounds else 0},lb"
        for month in MONTHS
        if (pounds := pounds_in(month)) is not None
        for line in range(lines)
    )
    usage += "\n2019-01,EP-2,Thinner,10,gal"
    return store(tables(installation=f"Tubs {code},{code},P-1,2019-01", usage=usage))


HISTORIES = {
    "growing": lambda month: 200 * month.since(MONTHS[0]) + 500 * month.number,
    "stopped years ago": lambda month: 9000 if month.year < 2023 else None,
    "a long gap": lambda month: None if Month(2024, 2) < month < Month(2026, 9) else 9000,
    "a long idle spell": lambda month: 0 if month.year > 2023 else 9000,
    "an old exceedance": lambda month: 400_000 if month == Month(2020, 6) else 9000,
}


@pytest.mark.parametrize("name", HISTORIES)
def test_a_page_says_the_same_as_with_every_month_loaded(name, signed_in, monkeypatch):
    plant = history(HISTORIES[name])
    months = ("2019-02", "2021-06", "2025-06", "2026-11", "2026-12")
    addresses = ["/plants/", plant.url("dashboard"), plant.url("materials")]
    addresses += [plant.url(route, month) for route in ("standing", "month") for month in months]

    def pages():
        answers = {address: signed_in.get(address, follow=True) for address in addresses}
        assert {answer.status_code for answer in answers.values()} == {200}
        return {address: soup(answer).body.get_text(" ").split() for address, answer in answers.items()}

    in_part = pages()
    monkeypatch.setattr(loading, "usage_rows", lambda installations, wanted: usage_rows(installations))
    for address, words in pages().items():
        assert in_part[address] == words, address


def test_after_a_long_idle_spell_the_month_opens_with_the_lines_last_used(signed_in):
    usage = ["2019-01,EP-2,Thinner,10,gal", *(f"{month},EP-1,Resin,0,lb" for month in MONTHS[1:])]
    plant = store(tables(installation="Tubs,S-1,P-1,2019-01", usage="\n".join(usage)))
    assert fields(signed_in.get(plant.url("month", "2026-12")))["line-0-unit"] == "gal"


def test_a_month_that_was_not_loaded_is_neither_zero_nor_missing(db):
    ledger = loading.load_plant(history(HISTORIES["growing"]), of_the_present).ledger
    assert not ledger.is_missing(Month(2020, 6))
    with pytest.raises(LookupError):
        ledger.rolling(Month(2020, 6))


def queries(client, address):
    with CaptureQueriesContext(connection) as captured:
        assert client.get(address).status_code == 200
    return len(captured)


@pytest.mark.parametrize("route", [["dashboard"], ["month", "2026-11"]])
def test_queries_do_not_grow_with_the_lines(route, signed_in):
    few, many = history(lambda _: 100, "few"), history(lambda _: 100, "many", lines=8)
    assert queries(signed_in, many.url(*route)) == queries(signed_in, few.url(*route))


def test_the_overviews_queries_do_not_grow_with_the_plants(signed_in):
    counts = []
    for number in range(6):
        store(tables(installation=f"Tubs {number},S-{number},P-1,2026-01"))
        if number:
            counts.append(queries(signed_in, "/plants/"))
    assert len(set(counts)) == 1
