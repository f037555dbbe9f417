"""By hand lay-up, 100,000 lb of the small plant's resin emit 3.075 tons of styrene; sprayed, 5.28."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from common.months import Month
from emissions.services.completeness import mark_month
from inspection.services import amending
from tests.asking import agree, asks, go_back
from tests.pages import fields, soup, submit, words
from tests.plants import sign, store, stored_standing, tables, write

USAGE = "2026-01,EP-1,Resin,100000,lb\n2026-02,EP-1,Resin,100000,lb"
FROM_A_PAGE = {"asks-first": ""}
INGREDIENTS = "Resin,Styrene,,35-40\nResin,Additive 7,,1\nThinner,Toluene,,100"


@pytest.fixture
def tubs(db):
    return store(tables(usage=USAGE, ingredients=INGREDIENTS))


def rows(page, selector=".moves tbody tr"):
    return [" ".join(row.get_text(" ").split()) for row in soup(page).select(selector)]


def point(plant):
    return plant.url("edit-point", plant.points.first().pk)


def enter(client, plant, month, quantity):
    typed = {"line-0-quantity": quantity, "line-1-DELETE": "on"}
    return submit(client, plant.url("month", month), typed | FROM_A_PAGE)


@pytest.mark.parametrize(
    ("route", "typed", "february"),
    [
        (point, {"method": "atomized"}, "Styrene 6.15 tons Complies 10.56 tons Exceeded"),
        (point, {"control_percent": "50"}, "Styrene 6.15 tons Complies 3.08 tons Complies"),
        (  # 0.126 × 0.30 = 0.0378 lb/lb, in February alone
            lambda p: p.url("new-revision", p.materials.first().pk),
            {"effective": "2026-02-10", "ingredient-0-percent": "30"},
            "Styrene 6.15 tons Complies 4.97 tons Complies",
        ),
        (  # 0.286 × 0.50 − 0.0529 = 0.0901 lb/lb
            lambda p: p.url("edit-revision", p.materials.first().revisions.get().pk),
            {"ingredient-0-percent": "50"},
            "Styrene 6.15 tons Complies 9.01 tons Complies",
        ),
        (
            lambda p: p.url("edit-material", p.materials.first().pk),
            {"kind": "other"},
            "Styrene 6.15 tons Complies 40.00 tons Exceeded",
        ),
        (  # 1% of 100 tons; styrene is closer to its limit, but does not move
            lambda p: p.url("new-chemical"),
            {"chemical": "Additive 7", "counts_as": "Xylenes"},
            "Combined HAPs 6.15 tons Complies 7.15 tons Complies",
        ),
        (
            lambda p: p.url("edit-limit", p.limits.first().pk),
            {"tons": "100"},
            "Styrene 6.15 tons Complies Limit: less than 10 tons 6.15 tons Complies Limit: less than 100 tons",
        ),
        (
            lambda p: p.url("new-limit"),
            {"pollutant": "Styrene", "tons": "5"},
            "Styrene 6.15 tons Complies No limit 6.15 tons Exceeded Limit: less than 5 tons",
        ),
        (
            lambda p: p.url("installation"),
            {"first_month": "2025-12"},
            "Styrene 6.15 tons Complies 6.15 tons Incomplete",
        ),
    ],
    ids=[
        "method",
        "control",
        "new SDS",
        "corrected SDS",
        "kind",
        "chemical",
        "limit",
        "new limit",
        "first month",
    ],
)
def test_a_change_to_unsigned_months_is_shown_first(signed_in, tubs, route, typed, february):
    history = tubs.history.count()
    assert "is_correction" not in str(signed_in.get(route(tubs)).content)
    page = submit(signed_in, route(tubs), typed)
    assert f"February 2026 {february}" in rows(page)
    assert not soup(page).select("[name=amendment-reason]")
    assert fields(go_back(signed_in, page)).items() >= typed.items()
    assert tubs.history.count() == history
    assert not asks(agree(signed_in, page))
    assert tubs.history.count() > history


def test_status_changes_come_first_and_the_rest_is_folded_with_the_advice(signed_in, tubs):
    page = submit(signed_in, point(tubs), method="atomized")
    assert rows(page)[0].startswith("February 2026")
    assert rows(page, "details .moves tbody tr") == [
        "January 2026 Styrene 3.08 tons Complies 5.28 tons Complies"
    ]
    # February, and the nine months since, whose windows hold both months.
    assert "The status of 10 months changes" in words(page, ".notice.warning")
    assert "choose the new method on the month's lines" in words(page, ".advice")


def test_a_total_that_no_limit_covers_is_shown_when_it_alone_moves(signed_in, tubs):
    revision = tubs.materials.first().revisions.get()
    page = submit(signed_in, tubs.url("edit-revision", revision.pk), voc_percent="45")
    assert rows(page)[1].startswith("February 2026 VOC 6.15 tons")


def test_a_blend_asks(signed_in, db):
    plant = store(tables(blends="Mix,Resin,100,0,100,finished mix", usage="2026-01,EP-1,Mix,200000,lb"))
    page = submit(signed_in, plant.url("edit-blend", plant.materials.get(name="Mix").pk), filler_lb="300")
    assert rows(page) == ["January 2026 Styrene 3.08 tons Complies 1.54 tons Complies"]


def test_deleting_an_sds_asks(signed_in, db):
    plant = store(
        tables(
            materials="Resin,resin,2025-01-01\nResin,resin,2026-02-01",
            ingredients="Resin,Styrene,,40,2025-01-01\nResin,Styrene,,50,2026-02-01",
            usage=USAGE,
        )
    )
    type(plant).objects.update(is_demo=True)  # whose records need not be kept
    newer = plant.materials.get().revisions.get(effective="2026-02-01")
    sent = fields(signed_in.get(plant.url("edit-revision", newer.pk)), "#delete")
    page = signed_in.post(plant.url("delete-revision", newer.pk), sent)
    assert rows(page) == ["February 2026 Styrene 7.58 tons Complies 6.15 tons Complies"]


def test_a_month_that_drops_out_counts_as_altered(signed_in, db):
    plant = store(tables(usage="2026-02,EP-1,Resin,100000,lb"))
    page = submit(signed_in, plant.url("installation"), first_month="2026-02")
    assert rows(page)[0].startswith("January 2026") and rows(page)[0].endswith(
        "Incomplete No longer on record"
    )
    assert stored_standing(plant).plant.records.first_month.number == 1


def test_what_moves_nothing_asks_nothing(signed_in, db):
    plant = store(tables(usage=USAGE, limits="each HAP,10,less than,,EP-1"))
    resin, history = plant.materials.first(), plant.history.count()
    pages = [
        submit(signed_in, point(plant), code="Booth 1"),
        submit(signed_in, plant.url("edit-material", resin.pk), name="Hull resin"),
        submit(signed_in, plant.url("installation"), permit_number="P-2"),
        submit(
            signed_in,
            plant.url("new-revision", resin.pk),
            {"ingredient-0-percent": "30"},
            effective="2026-03-01",
        ),
        submit(signed_in, plant.url("edit-limit", plant.limits.get().pk), tons="8", from_month="2026-02"),
    ]
    assert not any(map(asks, pages))
    assert all(soup(page).select(".notice.success") for page in pages) and plant.history.count() > history


def test_entering_months_is_not_moving_the_past_and_compares_no_totals(signed_in, tubs, monkeypatch):
    monkeypatch.delattr(amending, "moves")
    entries = [
        ("2026-04", "10"),
        ("2026-03", "400000"),
        ("2026-12", "9"),
        ("2026-12", "8"),
    ]
    for month, quantity in entries:
        enter(signed_in, tubs, month, quantity)
        assert tubs.usage.get(month=month).quantity == int(quantity)


@pytest.mark.parametrize(
    ("month", "quantity"), [("2026-01", "200000"), ("2026-02", "50000"), ("2026-02", "150000")]
)
def test_correcting_a_finished_month_asks(signed_in, tubs, month, quantity):
    page = enter(signed_in, tubs, month, quantity)
    assert tubs.usage.get(month=month).quantity == 100000
    agree(signed_in, page)
    assert tubs.usage.get(month=month).quantity == int(quantity)


def test_finishing_an_older_month_asks_nothing_though_it_lowers_it(signed_in, tubs):
    mark_month(tubs, Month(2026, 1), False)
    assert not asks(enter(signed_in, tubs, "2026-01", "50000"))
    assert tubs.usage.get(month="2026-01").quantity == 50000


def test_agreeing_covers_only_what_was_shown_and_going_back_never_saves(signed_in, tubs):
    page = submit(signed_in, point(tubs), method="atomized")
    store(tables(usage="2026-01,EP-1,Resin,5,lb", ingredients=INGREDIENTS))
    assert "changed while you were reading" in words(agree(signed_in, page))
    store(tables(usage=USAGE.replace("100000", "0"), ingredients=INGREDIENTS))  # so that it moves nothing
    go_back(signed_in, page)
    assert tubs.points.first().method == "manual"


def test_one_page_serves_signed_and_unsigned_months(signed_in, tubs):
    sign(signed_in, tubs, "2026-01")
    page = submit(signed_in, point(tubs), control_percent="50")
    assert [row.partition(" Styrene")[0] for row in rows(page)] == ["January 2026 signed", "February 2026"]
    assert "Give a reason" in words(agree(signed_in, page))
    agree(signed_in, page, "The oxidizer's test")
    assert (tubs.points.first().control_percent, tubs.versions.count()) == (50, 2)


def test_a_program_that_posts_to_the_routes_is_not_asked(signed_in, tubs):
    def post(address, **typed):
        sent = fields(signed_in.get(address)) | typed
        del sent["asks-first"]
        return signed_in.post(address, sent)

    revision = tubs.materials.first().revisions.get()
    assert post(tubs.url("edit-revision", revision.pk), **{"ingredient-0-percent": "50"}).status_code == 302
    assert "Tick the box" in words(post(point(tubs), method="atomized"))
    assert post(point(tubs), method="atomized", is_correction="on").status_code == 302


@pytest.mark.parametrize("signed", [[], ["2026-02"]])
def test_a_plant_file_asks_once_with_the_same_table(signed_in, tubs, signed):
    sign(signed_in, tubs, *signed)

    def upload(**more):
        files = tables(usage="2026-02,EP-1,Resin,300000,lb", ingredients=INGREDIENTS)
        uploads = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in files.items()]
        sent = fields(signed_in.get("/plants/import/"), "main form") | {"files": uploads} | more
        return signed_in.post("/plants/import/", sent, headers={"HX-Request": "true"})

    page = upload()
    assert rows(page)[0].endswith("Styrene 6.15 tons Complies 12.30 tons Exceeded")
    assert tubs.versions.count() == len(signed) == len(soup(page).select("textarea"))
    assert tubs.usage.last().quantity == 100000 and not tubs.cases.exists()
    assert "HX-Redirect" in upload(**fields(page, ".card") | {"update": "", "amendment-reason": "Recount"})
    assert tubs.usage.last().quantity == 300000


def test_the_command_shows_before_and_after_and_can_stop_short(hapledger, tmp_path):
    hapledger("import", write(tmp_path / "plant", tables(usage=USAGE)))
    write(tmp_path / "plant", tables(usage="2026-02,EP-1,Resin,50000,lb", limits="each HAP,10,less than"))
    for flags in (["--dry-run"], []):
        done = hapledger("import", "plant", *flags)
        assert "February 2026: Styrene from 6.15 tons (complies) to 4.61 tons (complies)." in done.stdout
        assert (done.returncode, "Say why with --reason" in done.stderr) == (0, True)
    assert "nothing new" in hapledger("import", "plant").stdout
