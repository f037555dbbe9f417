from decimal import Decimal as D

from tests.asking import agree
from tests.pages import fields, submit, words
from tests.plants import pounds, store, stored_standing, tables


def ingredient(index, chemical, cas, percent):
    return {
        f"ingredient-{index}-{name}": value
        for name, value in (("chemical", chemical), ("cas", cas), ("percent", percent))
    }


def resin(installation):
    return installation.materials.get(name="Resin")


def test_a_new_material_shows_its_haps_and_factors(signed_in, small):
    typed = ingredient(0, "Styrene", "100-42-5", "38 - 40") | ingredient(2, "Talc", "", ">10")
    page = submit(
        signed_in,
        small.url("new-material"),
        typed,
        name="Tooling",
        kind="resin",
        density="10",
        density_unit="lb/gal",
    )
    assert "Styrene 100-42-5 38 - 40 40 HAP Styrene Talc >10 — not a HAP" in words(page)
    # 0.714 × 0.40 − 0.18 = 0.1056 lb/lb
    assert "Chopper gun or spray-up (atomized) Styrene 1.0560 211.2" in words(page)


def test_a_refused_ingredient_keeps_all_that_was_typed(signed_in, small):
    page = submit(
        signed_in,
        small.url("new-material"),
        ingredient(1, "Styrene", "100-42-5", ">30"),
        name="Tooling",
        kind="resin",
    )
    assert "no upper bound" in words(page, "#ingredient-1-verdict")
    assert (fields(page)["name"], fields(page)["ingredient-1-percent"]) == ("Tooling", ">30")
    assert small.materials.count() == 2


def test_a_material_needs_ingredients_and_its_own_name(signed_in, small):
    assert "List the ingredients" in words(
        submit(signed_in, small.url("new-material"), name="Wax", kind="other")
    )
    page = submit(
        signed_in, small.url("new-material"), ingredient(0, "Wax", "", ""), name=" resin", kind="other"
    )
    assert "already a material named" in words(page)


def test_a_new_sds_applies_from_its_month_and_a_correction_to_all_of_its_own(signed_in, db):
    plant = store(tables(usage="2026-01,EP-1,Resin,1000,lb\n2026-02,EP-1,Resin,1000,lb"))
    page = submit(
        signed_in,
        plant.url("new-revision", resin(plant).pk),
        {"ingredient-0-percent": "30"},
        effective="2026-02-27",
    )
    agree(signed_in, page)
    assert pounds(stored_standing(plant, "2026-02").rolling) == {"Styrene": D("61.5") + D("37.8")}
    page = submit(
        signed_in,
        plant.url("edit-revision", resin(plant).revisions.first().pk),
        {"ingredient-0-percent": "50"},
    )
    agree(signed_in, page)
    assert pounds(stored_standing(plant, "2026-02").rolling) == {"Styrene": D("90.1") + D("37.8")}


def test_two_revisions_cannot_share_a_date(signed_in, small):
    page = submit(signed_in, small.url("new-revision", resin(small).pk), effective="2025-01-01")
    assert "already has its SDS of January 1, 2025" in words(page)


def test_a_density_that_a_month_needs_cannot_be_taken_away(signed_in, small):
    revision = small.materials.get(name="Thinner").revisions.get()
    page = submit(signed_in, small.url("edit-revision", revision.pk), density="")
    assert 'January 2026, Thinner at EP-2: "Thinner" is given in gal' in words(page)
    revision.refresh_from_db()
    assert revision.density == 7


def test_a_kind_that_no_longer_fits_its_lines_is_refused(signed_in, small):
    assert "cannot be applied by" in words(
        submit(signed_in, small.url("edit-material", resin(small).pk), kind="gelcoat", is_correction="on")
    )
    assert resin(small).kind == "resin"


def test_a_material_in_use_is_retired_not_deleted(signed_in, small):
    assert "Retire it instead" in words(
        signed_in.post(small.url("delete-material", resin(small).pk), follow=True)
    )
    submit(signed_in, small.url("edit-material", resin(small).pk), retired="on")
    assert "Resin" not in words(signed_in.get(small.url("month", "2026-02")), "#line-rows")
    assert pounds(stored_standing(small).rolling)["Styrene"] == D("61.5")


def test_an_unused_material_can_be_deleted_but_not_its_only_sds(signed_in, db):
    plant = store(tables(usage=""))
    page = signed_in.post(plant.url("delete-revision", resin(plant).revisions.get().pk), follow=True)
    assert "at least one SDS" in words(page)
    signed_in.post(plant.url("delete-material", resin(plant).pk))
    assert [each.name for each in plant.materials.all()] == ["Thinner"]


def test_an_added_chemical_reaches_the_totals(signed_in, db):
    plant = store(tables(ingredients="Resin,Styrene,,40\nResin,Secret polymer,,>50\nThinner,Solvent 9,,50"))
    agree(signed_in, submit(signed_in, plant.url("new-chemical"), chemical="Solvent 9", counts_as="Xylenes"))
    assert pounds(stored_standing(plant).rolling)["Xylenes"] == 35
    page = submit(signed_in, plant.url("new-chemical"), chemical="Secret polymer", counts_as="Xylenes")
    assert "no upper bound" in words(page)
    assert plant.chemicals.count() == 1


def test_the_lists_filter_sort_and_search(signed_in, boats):
    page = signed_in.get(boats.url("materials"), {"kind": "resin", "sort": "-density"})
    assert words(page, "tbody a") == "Casting resin Laminating resin Suppressed skin resin"
    assert "Not a HAP" in words(signed_in.get(boats.url("hap-list"), {"q": "78-93-3"}), "tbody")


def test_slips_that_would_change_the_past_are_queried(signed_in, small):
    assert "would change 1 month" in words(
        submit(signed_in, small.url("edit-material", resin(small).pk), kind="other")
    )
    address = small.url("edit-revision", resin(small).revisions.get().pk)
    assert "Check the year" in words(submit(signed_in, address, effective="2062-01-01"))


def test_two_people_on_one_sds(signed_in, small):
    address = small.url("edit-revision", resin(small).revisions.get().pk)
    slower = fields(signed_in.get(address))
    agree(signed_in, submit(signed_in, address, {"ingredient-0-percent": "50"}))
    faulty = signed_in.post(address, slower | {"density": "x"})
    page = signed_in.post(address, fields(faulty) | {"density": "9", "manufacturer": "Acme"})
    assert "Ingredients: Styrene 100-42-5 50" in words(page, ".notice.error")
    assert pounds(stored_standing(small).rolling)["Styrene"] == D("90.1")
    agree(signed_in, signed_in.post(address, fields(page)))
    assert resin(small).revisions.get().manufacturer == "Acme"
