import pytest

from compliance.core.thresholds import MISSOURI
from compliance.services.loading import load_plant
from tests.pages import fields, follow, submit, words
from tests.plants import SMALL_PLANT, sign, store


def add_grinding(client, installation, **typed):
    return submit(
        client, installation.url("new-dust-source") + "?kind=grinding", {"design_rate": "6.7"} | typed
    )


def test_a_design_rate_is_added_corrected_and_deleted(signed_in, small):
    sign(signed_in, small, "2026-01")
    assert "Add the design rates" in words(signed_in.get(small.url("potential")))
    typed = {"point": "EP-1", "kind": "resin", "rate": "100", "unit": "lb"}
    submit(signed_in, small.url("new-design-rate"), typed)
    assert "Styrene 10 26.94 Reached under 10.00 Under" in words(signed_in.get(small.url("potential")))
    assert "already has a design rate" in words(submit(signed_in, small.url("new-design-rate"), typed))
    pk = small.design_rates.get().pk
    assert "No material in use" in words(submit(signed_in, small.url("edit-design-rate", pk), kind="coating"))
    assert "Under" not in words(signed_in.get(small.url("potential")), ".paper")
    signed_in.post(small.url("delete-design-rate", pk))
    assert not small.design_rates.exists()


def test_grinding_reaches_the_potential_and_once_its_activity_is_entered_the_inventory(signed_in, small):
    add_grinding(signed_in, small)
    potential = words(signed_in.get(small.url("potential")))
    assert "Dust, PM 25 3.23 Under" in potential
    assert "Dust, PM10 15 0.15 Under" in potential
    assert "Dust, PM Not known" in words(signed_in.get(small.url("inventory")))
    address, box = small.url("dust-activity") + "?year=2026", f"source-{small.dust_sources.get().pk}"
    assert "Dust, PM 0.5500" in words(submit(signed_in, address, {box: "10,000"}))
    assert small.history.first().sentence == "Added the activity of Grinding in 2026: amount 10,000."
    assert "Dust, PM Not known" in words(submit(signed_in, address, {box: ""}))


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"pm10": "200"}, "PM10 factor is more than the PM factor"),
        ({"per": "0"}, "cannot be for 0 units"),
        ({"pm": "", "pm10": "", "pm25": ""}, "There is no factor"),
        ({"name": "grinding"}, "already a dust source"),
    ],
)
def test_a_bad_dust_source_is_refused_and_what_was_typed_is_kept(signed_in, small, typed, said):
    add_grinding(signed_in, small)
    response = add_grinding(signed_in, small, **{"name": "Sanding"} | typed)
    assert said in words(response)
    assert fields(response)["design_rate"] == "6.7"
    assert small.dust_sources.count() == 1


def test_a_past_years_dust_is_not_changed_by_accident(signed_in, small):
    add_grinding(signed_in, small)
    pk = small.dust_sources.get().pk
    submit(signed_in, small.url("dust-activity"), {f"source-{pk}": "5"})
    edit = small.url("edit-dust-source", pk)
    assert "would change the inventory of 2026" in words(submit(signed_in, edit, pm="90"))
    assert "is saved" in words(submit(signed_in, edit, pm="90", is_correction="on"))
    assert "cannot be deleted" in words(signed_in.post(small.url("delete-dust-source", pk), follow=True))
    store(SMALL_PLANT)
    assert load_plant(small).dust_sources[0].activity == {2026: 5}
    small.delete()


def test_thresholds_start_as_missouris_and_can_be_changed_and_restored(signed_in, small):
    page = follow(signed_in, signed_in.get(small.url("potential-inputs")), "de minimis for PM2.5")
    address = page.wsgi_request.get_full_path()
    submit(signed_in, address, tons="5")
    assert [each.tons for each in load_plant(small).thresholds if each not in MISSOURI] == [5]
    assert "from 10 to 5" in small.history.first().sentence
    typed = {"name": "major source", "pollutant": "each HAP", "tons": "1"}
    assert "already has a threshold" in words(submit(signed_in, small.url("threshold"), typed))
    assert "only for cobalt" in words(submit(signed_in, small.url("threshold"), typed, as_metal="on"))
    signed_in.post(small.url("delete-threshold") + "?" + address.partition("?")[2])
    assert len(load_plant(small).thresholds) == len(MISSOURI) - 1
    signed_in.post(small.url("restore-thresholds"))
    assert load_plant(small).thresholds == MISSOURI


def test_the_county_page_opens_on_the_year_to_file_and_explains_itself(signed_in, boats):
    page = words(signed_in.get(boats.url("county-form")))
    for said in ("Evaporative Process Form: 2025", "080412", "Catalyst is left out", "Missing months None"):
        assert said in page
    assert signed_in.get(boats.url("county-form") + "?year=1999").status_code == 400
    assert (
        "county-form-2026"
        in signed_in.get(boats.url("county-workbook") + "?year=2026")["Content-Disposition"]
    )
