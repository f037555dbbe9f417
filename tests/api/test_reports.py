import json
from decimal import Decimal

import pytest

from compliance.reports.as_json import report_json
from tests.api.programs import USAGE, faults, read
from tests.plants import stored_standing


def test_totals_are_the_commands_json(program_for, boats):
    response = program_for("viewer", boats).get("/api/v1/installations/000-0001/totals?month=2026-08")
    assert read(response)["status"] == "exceeded"
    assert response.json() == json.loads(report_json(stored_standing(boats, "2026-08")))


def test_with_no_month_the_status_is_todays_not_that_of_the_last_entry(erp):
    assert erp.see("status", month="2026-01")["status"] == "complies"
    status = erp.see("status")
    assert (status["month"], status["status"], len(status["missing_months"])) == ("2026-11", "incomplete", 10)
    assert erp.see("usage") == {
        "month": "2026-11",
        "missing": True,
        "signed": False,
        "complete": False,
        "lines": [],
    }


@pytest.mark.parametrize(
    "query",
    [
        "month=2027-01",
        "month=2025-12",
        "month=2026-13",
        "month=",
        "month=2026-01&month=2026-02",
        "mnth=2026-01",
    ],
)
def test_a_month_that_cannot_be_answered_for_is_not_swapped_for_another(erp, query):
    for what in ("status", "totals", "usage"):
        response = erp.get(f"/api/v1/installations/S-1/{what}?{query}")
        assert faults(response, 422, "invalid") == [(None, query.partition("=")[0])]


def test_a_removal_needs_its_key(erp):
    assert faults(erp.delete(USAGE), 422, "invalid") == [(None, "key")]


def test_materials_come_with_their_revisions_and_haps(erp):
    resin, _ = erp.see("materials")
    [revision] = resin["revisions"]
    assert (resin["name"], resin["kind"]) == ("Resin", "resin")
    assert (revision["effective"], revision["density_lb_per_gal"]) == ("2025-01-01", Decimal(9))
    styrene = {"name": "Styrene", "cas": "100-42-5", "percent": 40}
    assert revision["haps"] == [styrene]
    assert revision["ingredients"] == [styrene | {"printed": "35-40", "haps": ["Styrene"]}]


def test_emission_points(erp):
    points = [(each["id"], each["method"]) for each in erp.see("emission-points")]
    assert points == [("EP-1", "manual"), ("EP-2", "mass balance")]
