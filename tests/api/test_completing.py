import pytest

from installations.models import Installation
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from plantfile.services.importing import import_plant
from tests.api.programs import faults, line, outcomes, read
from tests.doubts.shop import LAST, shop_files
from tests.plants import store

COMPLETE = "/api/v1/installations/S-1/complete?month="
TICKETS = (
    line("T-1", month="2026-11", quantity=10000),
    line("T-2", month="2026-11", quantity=1700, emission_point="EP-3", material="White"),
)


@pytest.fixture
def erp(program_for, db):
    return program_for("data entry", store(shop_files(last=LAST - 1)))


def test_a_month_of_tickets_is_a_doubt_until_it_is_marked_complete(erp):
    [month] = read(erp.add(*TICKETS))["months"]
    assert month["status"] == "incomplete"
    assert [(x["months"], float(x["worst_case_lb"])) for x in month["doubts"]] == [(["2026-11"], 1262.925)]
    assert not erp.see("usage", month="2026-11")["complete"]
    for _ in range(2):
        month = read(erp.post(COMPLETE + "2026-11"))
        assert (month["status"], month["doubts"]) == ("complies", [])
    erp.add(line("T-3", month="2026-11", quantity=1))
    assert erp.see("usage", month="2026-11")["complete"]
    assert read(erp.delete(COMPLETE + "2026-11"))["status"] == "incomplete"


def test_removing_a_ticket_leaves_its_month_unfinished(erp):
    erp.add(*TICKETS, line("T-3", month="2026-11", quantity=10000))
    erp.post(COMPLETE + "2026-11")
    erp.remove("T-3")
    assert erp.see("status", month="2026-11")["status"] == "incomplete"


@pytest.mark.parametrize("month", ["2026-12", "2026-11", "2020-01", "November", ""])
def test_only_a_month_that_has_ended_and_has_lines_can_be_marked(erp, month):
    erp.add(line(month="2026-12"))
    assert faults(erp.post(COMPLETE + month), 422, "invalid") == [(None, "month")]


def test_a_plant_file_keeps_the_keys_so_that_a_repeat_counts_once(erp, signed_in):
    erp.add(*TICKETS, line("007", month="2026-11", quantity=5, note="Pail"))
    erp.remove("007")
    old = Installation.objects.get()
    owner = old.members.get().user
    exported = signed_in.get(old.url("export")).content
    old.delete()
    for _ in range(2):
        outcome = import_plant(read_tables(tables_in([("plant.xlsx", exported)])).plant)
    assert outcome.changes == []
    outcome.installation.members.create(user=owner, role="data entry")
    repeated = erp.add(*TICKETS, line("007", month="2026-11", quantity=5, note="Pail"))
    assert outcomes(repeated) == ["unchanged", "unchanged", "removed"]
    assert erp.amounts("2026-11") == [("T-1", 10000), ("T-2", 1700)]
    assert not erp.see("usage", month="2026-11")["complete"]


def test_a_ticket_does_not_answer_for_an_absent_line(program_for, db):
    erp = program_for("data entry", store(shop_files({"2026-11": ["EP-3,White,3400,lb"]})))
    [month] = read(erp.add(TICKETS[0]))["months"]
    assert (month["status"], [x["topic"] for x in month["doubts"]]) == ("incomplete", ["unfinished month"])
