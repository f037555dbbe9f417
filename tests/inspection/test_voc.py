import pytest

from compliance.services.loading import load_plant
from inspection.core.facts import facts_of
from inspection.services.amending import alterations
from inspection.services.verifying import mismatches
from tests.plants import sign, store, tables


def as_before_voc(standing):
    """What an earlier release signed under a limit on VOC."""
    facts = {
        label: value for label, value in facts_of(standing).items() if "VOC" not in label or "Limit" in label
    }
    return facts | {"Status": "incomplete"}


@pytest.mark.parametrize("tons", ["40", "0.01"])
def test_a_month_signed_before_voc_was_calculated_still_verifies(signed_in, monkeypatch, tons):
    installation = store(tables(limits=f"each HAP,10,less than\nVOC,{tons},less than"))
    with monkeypatch.context() as earlier:
        for module in ("services.signing", "views.sign_off"):
            earlier.setattr(f"inspection.{module}.facts_of", as_before_voc)
        sign(signed_in, installation, "2026-01")
    assert installation.versions.get().facts["Status"] == "incomplete"
    assert mismatches(installation) == []
    assert alterations(installation, load_plant(installation)) == []
    installation.usage.update(quantity=5)
    assert mismatches(installation)


@pytest.mark.parametrize(
    ("limit", "is_altered"), [("VOC,40,less than", True), ("each HAP,10,less than", False)]
)
def test_a_signature_covers_voc_where_it_is_limited(signed_in, limit, is_altered):
    installation = store(tables(limits=limit))
    sign(signed_in, installation, "2026-01")
    assert mismatches(installation) == []
    installation.materials.get(name="Resin").revisions.update(voc_percent=45)
    assert bool(alterations(installation, load_plant(installation))) is is_altered
