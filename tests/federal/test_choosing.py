"""Choosing a federal rule, switching and mixing its options, and editing its limits. Today is December 21, 2026."""

from datetime import date

import pytest

from common.months import Month
from compliance.core.rule_sets import rule_sets
from compliance.services.loading import load_plant
from tests.federal.one_month import TUBS, yard
from tests.pages import fields, follow, soup, submit, words
from tests.permits.test_entering import rule, saved, tried
from tests.permits.test_rule_sets import HAPS, OWN
from tests.plants import read, store, stored_standing

pytestmark = pytest.mark.django_db
DUTIES = """
[[reports]]
title = "Quarterly report"
every = "quarter"
due = "30 days"
citation = "1(b)"

[[checks]]
name = "Fans run"
frequency = "daily"
citation = "1(c)"
confirmed = false
"""


def choose(client, plant, name, **typed):
    return saved(client, rule(plant, name), {"how": "add", **typed})


def options(plant):
    limits = (x for x in load_plant(plant).permit.limits if x.test and x.test.is_option)
    return [(x.name, str(x.from_month or ""), str(x.to_month or "")) for x in limits]


def reports(plant):
    return [(x.full_title, x.due) for x in plant.duties.exclude(due_rule="")]


def test_the_chooser_has_one_entry_for_each_subpart_and_then_its_options(signed_in):
    page = signed_in.get(store(yard()).url("rule-sets"))
    federal = [a.text for a in soup(page).select(".rule-sets a") if "Federal" in a.text]
    assert federal == ["Federal boat rule (VVVV)", "Federal composites rule (WWWW)"]
    assert words(follow(signed_in, page, "VVVV"), ".rule-sets a") == "Averaging Compliant materials"
    assert len(soup(follow(signed_in, page, "WWWW")).select(".rule-sets a")) == 5


def test_a_rule_joins_the_limits_and_brings_its_report_and_checks(signed_in):
    plant = store(yard())
    assert "6,068 kg of 6,190 Complies" in words(signed_in.get(rule(plant, "VVVV averaging")), ".copied")
    for _ in range(2):
        choose(signed_in, plant, "VVVV averaging")
    assert plant.limits.count() == 6 and plant.limits.first().tons == 99
    assert reports(plant) == [("Subpart VVVV compliance report for January to June 2026", date(2026, 8, 29))]
    assert [(x.citation, x.frequency, x.first_date) for x in plant.practices.all()] == [
        ("40 CFR 63.5731", "month", date(2026, 12, 21)),
        ("40 CFR 63.5737", "month", date(2026, 12, 21)),
    ]


@pytest.mark.parametrize(
    ("also", "count"), [([], 3), (["Only one charge is uncovered for each mold cycle"], 4)]
)
def test_table_4s_check_of_compression_molding_is_only_for_who_does_it(signed_in, also, count):
    choose(signed_in, plant := store(yard(usage=TUBS)), "WWWW c", also=also)
    assert plant.practices.count() == count
    assert "not confirmed" in plant.practices.get(name__contains="vents").citation
    assert reports(plant)[0][1] == date(2026, 7, 31)


@pytest.mark.parametrize(
    ("start", "first"),
    [("2019-03", "2025-07"), ("2025-12", "2025-07"), ("2026-01", "2026-01"), ("2026-08", "2026-07")],
)
def test_reports_start_with_the_rule_but_at_most_two_ended_halves_back(tmp_path, start, first):
    (report,) = rule_sets(HAPS, tmp_path).named("VVVV averaging").reports
    assert str(report.first_term(Month.parse(start), date(2026, 12, 21)).first) == first


def test_only_a_plant_with_a_recurring_report_has_it_in_the_menu(signed_in):
    plant = store(yard())
    assert "ly report" not in words(signed_in.get(plant.url("form")), ".pages")
    assert words(signed_in.get(plant.url("periodic-report")), ".pages [aria-current]") == "Other duties"
    choose(signed_in, plant, "VVVV averaging", from_month="2026-01")
    page = follow(signed_in, signed_in.get(plant.url("form")), "Half-yearly report", ".pages")
    assert words(page, ".heading h1").endswith("January to June 2026")
    assert words(page, ".pages [aria-current]") == "Half-yearly report"


def test_a_class_that_will_exempt_is_named_before_the_rule_is_chosen(signed_in):
    plant = store(yard(usage=["EP-2,Patch gelcoat,500,kg"]))
    said = "Patch gelcoat has the class repair, so this rule will take it as exempt"
    assert said in words(signed_in.get(rule(plant, "VVVV averaging")))
    assert said not in words(signed_in.get(rule(plant, "WWWW c")))


def test_a_rule_that_starts_next_year_owes_nothing_before_it(signed_in):
    choose(signed_in, plant := store(yard()), "VVVV averaging", from_month="2027-02")
    assert reports(plant)[0][1] == date(2027, 8, 29) and not plant.practices.exists()


def test_another_option_ends_the_former_and_brings_back_nothing_that_was_deleted(signed_in):
    choose(signed_in, plant := store(yard()), "VVVV compliant materials")
    plant.practices.first().delete()
    page = choose(signed_in, plant, "VVVV averaging", from_month="2026-07")
    assert options(plant) == [
        ("VVVV compliant materials", "", "2026-06"),
        ("VVVV filled resins", "", "2026-06"),
        ("VVVV averaging", "2026-07", ""),
    ]
    assert "1 limit copied" in words(page) and plant.limits.count() == 8
    assert (plant.practices.count(), len(reports(plant))) == (1, 1)
    june, july = (stored_standing(plant, month) for month in ("2026-06", "2026-07"))
    assert (june.status, july.status, july.cautions) == ("exceeded", "complies", [])
    choose(signed_in, plant, "VVVV compliant materials", from_month="2026-10")
    assert [x[1:] for x in options(plant)][2:] == [("2026-07", "2026-09"), ("2026-10", ""), ("2026-10", "")]
    choose(signed_in, plant, "VVVV averaging")
    assert options(plant) == [("VVVV averaging", "", "")]


def test_a_test_that_two_options_share_goes_on(signed_in):
    choose(signed_in, plant := store(yard("WWWW d", TUBS)), "WWWW b", from_month="2026-07")
    assert options(plant) == [("WWWW d", "", "2026-06"), ("WWWW b", "", "")]


def test_an_option_for_some_materials_leaves_the_rest_to_the_other(signed_in):
    choose(signed_in, plant := store(yard("WWWW c", TUBS)), "WWWW a", materials=["name:Tub resin"])
    assert [x[0] for x in options(plant)] == ["WWWW c", "WWWW a of Tub resin"]
    assert [x.shown for x in stored_standing(plant).broken] == ["284.8 lb/ton"]  # the gelcoat, now alone


def test_a_plant_file_brings_the_report_once_and_the_checks_are_offered(signed_in):
    plant = store(yard("VVVV averaging"))
    assert reports(plant)[0][1] == date(2026, 8, 29) and not plant.practices.exists()
    plant.duties.exclude(due_rule="").delete()
    store(yard("VVVV averaging", limits="combined HAP,98,at most"))
    assert not reports(plant)
    for route in ("dashboard", "duties"):
        assert "Add the monthly checks" in words(signed_in.get(plant.url(route)), ".offer")
    for _ in range(2):
        page = signed_in.post(plant.url("rule-checks"), follow=True)
    assert plant.practices.count() == 2 and not soup(page).select(".offer")


def test_a_plant_file_with_two_options_is_told_that_both_hold():
    assert "held to each" in read(yard("VVVV averaging; VVVV compliant materials")).warnings[0]


def test_a_states_rule_may_have_reports_and_checks(signed_in, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    (tmp_path / "rule_sets").mkdir()
    (tmp_path / "rule_sets" / "ohio.toml").write_text(OWN + DUTIES)
    for _ in range(2):
        choose(signed_in, plant := store(yard()), "Ohio")
    assert reports(plant) == [("Quarterly report for April to June 2026", date(2026, 7, 30))]
    assert plant.practices.get().citation == "1(c) (not confirmed: check the rule's text)"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("30 days", "soon", "reports, row 1, column due"),
        ("30 days", "July 31", "does not give each quarter one date"),
        ('"quarter"', '"decade"', "reports, row 1, column every"),
        ('citation = "1(c)"', "", "The check has no citation."),
        ("frequency", "frequence", 'Did you mean "frequency"?'),
        ("confirmed = true", 'confirmed = true\noption = "Mine"', "ohio.toml, option: An option's limits"),
    ],
)
def test_a_bad_duty_in_a_rule_file_is_named(tmp_path, old, new, said):
    (tmp_path / "ohio.toml").write_text((OWN + DUTIES).replace(old, new))
    assert said in " ".join(map(str, rule_sets(HAPS, tmp_path).faults))


def test_a_federal_limit_never_reads_as_zero(signed_in):
    plant = store(yard("VVVV averaging", limits=""))
    listed = words(signed_in.get(plant.url("limits")), "tbody")
    assert "Less than the weighted limit" in listed and "At most 1%" in listed and " 0" not in listed
    said = plant.history.filter(sentence__contains="limit on VVVV averaging").get().sentence
    assert said == "Added the limit on VVVV averaging: citation 40 CFR 63.5710."
    meters = words(signed_in.get(plant.url("dashboard")), ".room")
    assert meters.startswith("VVVV averaging 122 kg under 6,068 kg") and meters.endswith("limit of 6,190")
    assert "6,068 of 6,190 kg" in words(signed_in.get("/plants/"), "tbody")


def test_only_what_a_federal_limit_covers_can_be_edited(signed_in):
    plant = store(yard("VVVV averaging", limits=""))
    address = plant.url("edit-limit", plant.limits.first().pk)
    page = signed_in.get(address)
    names = {box["name"] for box in soup(page).select("#limit [name]:not([type=hidden], button, details)")}
    assert names == {"materials", "scope", "citation", "name", "from_month", "to_month", "if_used"}
    assert "4,268 kg" in (said := tried(signed_in, address, {"materials": ["name:Hull resin"]}))
    assert "The limit is less than 4,600 kg" in said
    assert "the rule sets what is measured" in words(signed_in.post(address, fields(page) | {"tons": "7"}))
    submit(signed_in, address, name="Hulls")
    saved(signed_in, address, {"scope": ["EP-1", "EP-2"], "from_month": "2026-07", "name": ""})
    assert options(plant) == [("Hulls", "", "2026-06"), ("VVVV averaging at EP-1 and EP-2", "2026-07", "")]
    choose(signed_in, plant, "VVVV compliant materials", from_month="2026-09")
    assert options(plant)[2][0] == "VVVV compliant materials at EP-1 and EP-2"
