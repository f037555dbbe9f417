"""The limit's sentence, copying a rule set, and the credit for waste, as their pages post them.

The small plant uses 1,000 lb of resin, 20 gal (200 lb) of gelcoat and 10 gal (70 lb) of solvent in each of five months.
"""

from decimal import Decimal as D

import pytest

from common.months import Month
from compliance.core.limits import in_force
from compliance.services.loading import load_plant
from installations.models import Installation
from materials.core.hap_list import STYRENE
from tests.asking import agree, asks
from tests.compliance.test_permit_views import NEW
from tests.pages import fields, follow, soup, submit, words
from tests.permits.plants import EXPECTED, case_files, files
from tests.permits.test_rule_sets import OWN
from tests.plants import store, stored_standing

USUAL = "emissions,each HAP,10,ton"
USAGE = {"measure": "usage", "comparison": "at most", "tons": "3", "period": "calendar year"}
WASTE = "month,emission_point,material,quantity,unit,percent\n2026-02,EP-1,Lay-up resin,400,lb,50"


@pytest.fixture
def tubs(db):
    return store(files(USUAL, waste=WASTE))


def limits(installation):
    return load_plant(installation).permit.limits


def saved(client, address, typed):
    page = submit(client, address, typed)
    return agree(client, page, "The new permit") if asks(page) else page


def tried(client, address, typed):
    sent = fields(client.get(address)) | typed | {"try": "yes"}
    return words(client.post(address, sent, headers={"HX-Request": "true"}), "#trial")


@pytest.mark.parametrize(
    ("typed", "value", "cover", "sentence"),
    [
        (
            {"materials": ["resin", "gelcoat"]},
            "3.00 tons Complies",  # 5 × 1,200 lb
            "Exactly 3 tons is allowed. It covers any resin or gelcoat at every point. Of your materials, that is "
            "Lay-up resin and White.",
            "Usage of resin and gelcoat: at most 3 tons per calendar year",
        ),
        (
            {"materials": ["name:White"], "comparison": "less than", "tons": "60", "unit": "gal"}
            | {"period": "other", "months": "3", "scope": "EP-2"},
            "60.0 gal Exceeded",
            "Exactly 60 gal is already an exceedance. It covers White at EP-2. Each month",
            "Usage of White at EP-2: less than 60 gal in any 3 months",
        ),
        (
            {
                "measure": "usage of a chemical",
                "pollutant": "other",
                "chemical": "67-64-1",
                "tons": "500",
                "unit": "lb",
            },
            "315.0 lb Complies",  # 5 × 70 × 90%
            "any material whose SDS lists Acetone at every point. Of your materials, that is Wash.",
            "Acetone used: at most 500 lb per calendar year",
        ),
        (
            {
                "measure": "content",
                "materials": "production resin",
                "methods": "manual",
                "tons": "35",
                "unit": "%",
            }
            | {"period": "month"},
            "40.0% Exceeded Of Styrene, in the month (Lay-up resin)",
            "when the method is manual",
            "Each HAP content of production resin (manual): at most 35%",
        ),
        (
            {
                "measure": "emission rate",
                "pollutant": "Styrene",
                "materials": "resin",
                "tons": "130",
                "unit": "lb/ton",
            }
            | {"period": "other", "months": "24"},
            "123.0 lb/ton Complies",
            "together with the 23 before it",
            "Styrene emission rate of resin: at most 130 lb/ton, averaged over 24 months",
        ),
        (
            {"measure": "hours", "materials": "resin", "unit": "h", "from_month": "2026-09"},
            "0.00 hours Incomplete",
            "This is as if it did.",
            "Hours of operation: at most 3 hours per calendar year",
        ),
    ],
    ids=["kinds", "a name", "a chemical", "a class", "24 months", "hours"],
)
def test_the_sentence_is_tried_and_then_saved(signed_in, tubs, typed, value, cover, sentence):
    address, history = tubs.url("new-limit"), tubs.history.count()
    said = tried(signed_in, address, USAGE | typed)
    assert f"Your plant in May 2026 {value}" in said and cover in said
    assert tubs.history.count() == history
    saved(signed_in, address, USAGE | typed)
    assert limits(tubs)[-1].sentence == sentence


def test_the_value_shows_before_there_is_an_amount(signed_in, tubs):
    said = tried(signed_in, tubs.url("new-limit"), USAGE | {"tons": "", "materials": "resin"})
    assert "2.50 tons In the calendar year" in said and "Exactly" not in said and "Fill in" not in said


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"tons": ""}, "Fill in the amount."),
        ({"unit": "%"}, 'The unit "%" does not fit the measure usage.'),
        ({"measure": "content", "unit": "%", "tons": "135"}, "135"),
        ({"measure": "content", "unit": "%", "period": "average day"}, "does not fit the measure content"),
        ({"period": "other", "months": "2.5"}, "not a whole number"),
        ({"period": "other", "months": "121"}, "A period cannot be 121 months."),
        ({"measure": "emissions", "pollutant": "other", "chemical": "?"}, "The chemical is blank."),
        (
            {"measure": "emissions", "pollutant": "other", "chemical": "Stirene"},
            "no SDS under it lists Stirene",
        ),
        ({"measure": "emissions", "pollutant": "a\0b"}, "Choose again."),
        ({"materials": "clear gelcoat"}, "matches no material: none is clear gelcoat."),
        ({"materials": "name:Gone"}, "is not offered any more"),
        ({"from_month": "2026-05", "to_month": "2026-04"}, "The limit ends before it starts."),
        ({"measure": "emissions", "period": "12 months"}, "There is already a limit"),
    ],
)
def test_a_refused_sentence_says_why_and_keeps_the_typing(signed_in, tubs, typed, said):
    typed = USAGE | typed | {"citation": "2.A"}
    assert typed["tons"] == "" or said in tried(signed_in, tubs.url("new-limit"), typed)
    page = submit(signed_in, tubs.url("new-limit"), typed)
    assert said in words(page, ".errorlist") and len(limits(tubs)) == 1
    assert all(fields(page)[name] == typed[name] for name in ("measure", "tons", "period", "citation"))


def test_a_limit_on_what_is_not_used_yet_is_kept_by_a_tick_and_marked(signed_in, tubs):
    page = saved(signed_in, tubs.url("new-limit"), USAGE | {"materials": "adhesive", "if_used": "on"})
    assert "Usage of adhesive Matches none of your materials yet" in words(page, "tbody")
    saved(signed_in, tubs.url("edit-limit", tubs.limits.last().pk), {"tons": "4"})
    assert limits(tubs)[-1].amount == 4


def test_an_own_method_can_be_named(signed_in, db):
    plant = store(
        files(USUAL, factors="method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,A")
    )
    saved(signed_in, plant.url("new-limit"), USAGE | {"methods": "infusion"})
    assert limits(plant)[-1].lines.methods == {"infusion"}


@pytest.mark.parametrize("case", EXPECTED)
def test_saving_a_limit_as_it_stands_changes_nothing(signed_in, case):
    plant = store(case_files(case))
    history = plant.history.count()
    for row in plant.limits.all():
        address = plant.url("edit-limit", row.pk)
        assert signed_in.post(address, fields(signed_in.get(address))).status_code == 302
    assert plant.history.count() == history


def test_a_released_post_means_tons_in_12_months_and_keeps_the_citation(signed_in, tubs):
    address = tubs.url("edit-limit", tubs.limits.get().pk)
    assert not asks(submit(signed_in, address, citation="2.A", name="Single HAP"))
    sent = {"pollutant": "each HAP", "comparison": "less than", "tons": "9"}
    assert "would change 5 months" in words(signed_in.post(address, sent))
    signed_in.post(address, sent | {"is_correction": "on"})
    (limit,) = limits(tubs)
    assert (limit.is_on_rolling_total, limit.amount, limit.citation, limit.label) == (
        True,
        9,
        "2.A",
        "Single HAP",
    )
    assert "not one listed HAP" in words(
        signed_in.post(tubs.url("new-limit"), sent | {"pollutant": "Stirene"})
    )


def test_what_a_limit_names_is_not_deleted(signed_in, db):
    plant = store(files("usage,,3,ton,,White,,EP-2", usage=[]))
    point, material = plant.points.get(code="EP-2"), plant.materials.get(name="White")
    said = words(signed_in.post(plant.url("delete-point", point.pk), follow=True), ".notice.error")
    assert "a limit, so it cannot be deleted" in said
    said = words(signed_in.post(plant.url("delete-material", material.pk), follow=True), ".notice.error")
    assert "cannot be deleted" in said
    assert limits(plant)[0].name == "Usage of White at EP-2"


def rule(installation, name):
    return f"{installation.url('rule-sets')}?name={name}"


def test_a_texas_plant_replaces_the_usual_limits_during_set_up(signed_in):
    page = follow(signed_in, submit(signed_in, "/plants/new/", NEW), "Texas permit by rule, with spraying")
    plant = Installation.objects.get()
    listed = words(
        signed_in.post(rule(plant, "Texas 106.392"), fields(page) | {"how": "replace"}, follow=True), "tbody"
    )
    assert "Acetone used At most 5 tons per calendar year 30 TAC 106.392(1)(E)" in listed
    assert [x.amount for x in limits(plant)] == [75, 5] and load_plant(plant).records.waste_credit
    submit(signed_in, rule(plant, "10/25 tons"), how="replace")
    assert [x.amount for x in limits(plant)] == [10, 25] and not load_plant(plant).records.waste_credit


@pytest.mark.parametrize("start", ["", "2026-03"])
def test_adding_a_rule_leaves_the_plants_own_limit_in_force(signed_in, db, start):
    plant = store(files("emissions,each HAP,8,ton"))
    page = saved(signed_in, rule(plant, "10/25 tons"), {"how": "add", "from_month": start})
    assert "1 limit copied. For the rest, the plant's own stay." in words(page)
    assert [x.amount for x in in_force(limits(plant), Month(2026, 5))] == [8, 25]


def test_a_rule_from_some_month_leaves_the_months_before_it_their_limits(signed_in, tubs):
    typed = {"how": "replace", "from_month": "2026-04"}
    page = submit(signed_in, rule(tubs, "State boat caps"), typed)
    assert len(limits(tubs)) == 1
    listed = words(agree(signed_in, page, "The new permit"), "tbody")
    assert "Through March 2026" in listed and "From April 2026" in listed
    march, april = (stored_standing(tubs, month) for month in ("2026-03", "2026-04"))
    assert (march.status, len(march.limits), april.status, len(april.limits)) == (
        "complies",
        1,
        "exceeded",
        7,
    )


def test_a_plants_own_files_are_offered_and_a_bad_one_is_named(signed_in, tubs, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    (folder := tmp_path / "rule_sets").mkdir()
    (folder / "ohio.toml").write_text(OWN.replace("A state's rule", "<i>Ours</i>"))
    (folder / "bad.toml").write_text("name =")
    page = signed_in.get(tubs.url("rule-sets"))
    assert "bad.toml: The file is not TOML" in words(page) and "<i>Ours</i>" in words(page)
    assert "Nothing was copied" in words(signed_in.post(rule(tubs, "bad"), {"how": "add"}))
    saved(signed_in, rule(tubs, "Ohio"), {"how": "add"})
    assert (limits(tubs)[-1].amount, limits(tubs)[-1].from_month) == (D("20.1"), Month(2026, 3))


def test_the_credit_for_waste_asks_first_and_outlasts_a_post_without_it(signed_in, tubs):
    def styrene():
        return stored_standing(tubs, "2026-02").month_total.pounds(STYRENE)

    address = tubs.url("installation")
    assert not soup(signed_in.get(address)).select("details[open]")
    page = submit(signed_in, address, waste_credit=["false", "on"])
    assert styrene() == D("88.2")  # 1,000 × 0.0615 + 200 × 0.1335
    agree(signed_in, page)
    assert styrene() == D("75.9")  # 200 lb less of the resin
    sent = {name: value for name, value in fields(signed_in.get(address)).items() if name != "waste_credit"}
    assert signed_in.post(address, sent | {"report_days": "15"}).status_code == 302
    assert styrene() == D("75.9")
    agree(signed_in, submit(signed_in, address, waste_credit="false"))
    assert styrene() == D("88.2")
