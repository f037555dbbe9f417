from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.services.permits import delete_installation
from installations.changes import assign
from tests.api.programs import faults, line, outcomes, read
from tests.pages import submit, words
from tests.plants import sign, store, tables


def test_a_line_reaches_the_totals(erp):
    receipt = read(
        erp.add(line(), line("T-2", material=" THINNER", emission_point="ep-2", unit="gallons", quantity=2))
    )
    assert [(each["month"], each["status"]) for each in receipt["months"]] == [
        ("2026-02", "complies"),
        ("2026-11", "incomplete"),
    ]
    # January has 61.5 lb of styrene and 70 of toluene; February adds 12.3 and 2 × 7.
    totals = erp.see("totals", month="2026-02")
    assert totals["combined"] == {"month_lb": Decimal("26.3"), "rolling_tons": Decimal("0.0789")}


def test_a_repeat_adds_nothing_and_leaves_no_trace(erp, small):
    assert outcomes(erp.add(line())) == ["added"]
    history = small.history.count()
    assert outcomes(erp.add(line(quantity="200.0", unit="lbs", month="2026-02-11"))) == ["unchanged"]
    assert outcomes(erp.correct(line())) == ["unchanged"]
    assert erp.amounts() == [("T-1", 200)]
    assert small.history.count() == history


def test_two_deliveries_of_one_size_both_count(erp):
    erp.add(line(4711))
    receipt = read(erp.add(line("4711"), line("4712")))
    assert [each["outcome"] for each in receipt["lines"]] == ["unchanged", "added"]
    assert "2 lines of 200 lb of Resin" in " ".join(receipt["months"][0]["warnings"])
    assert erp.see("totals", month="2026-02")["combined"]["month_lb"] == Decimal("24.6")


def test_a_key_used_again_for_other_figures_replaces_nothing(erp):
    erp.add(line())
    assert faults(erp.add(line("T-2"), line(quantity=5)), 409, "key_conflict") == [(2, "key")]
    assert erp.amounts() == [("T-1", 200)]
    assert outcomes(erp.add(line("T-2"))) == ["added"]


def test_a_correction_changes_its_own_line_and_the_history_names_person_and_token(erp, small, signed_in):
    erp.add(line(), line("T-2"))
    assert outcomes(erp.correct(line("T-2", quantity=250))) == ["corrected"]
    assert erp.amounts() == [("T-1", 200), ("T-2", 250)]
    assert (
        "data-entry Changed Resin at EP-1 in February 2026: quantity from 200 to 250. Through the API token “ERP”"
        in words(signed_in.get(small.url("history")))
    )


def test_a_correction_moves_a_line_to_another_month(erp):
    erp.add(line(), line("T-2", quantity=7))
    erp.correct(line(month="2026-03"), line("T-2", quantity=8))
    assert (erp.amounts(), erp.amounts("2026-03")) == ([("T-2", 8)], [("T-1", 200)])


def test_what_else_the_month_holds_stays(program_for, db):
    plant = store(tables(ssm="2026-01-05,EP-1,Styrene,,3"))
    erp = program_for("data entry", plant)
    erp.add(line(month="2026-01"))
    assert erp.amounts("2026-01") == [(None, 1000), (None, 10), ("T-1", 200)]
    assert erp.see("totals", month="2026-01")["combined"]["month_lb"] == Decimal("146.8")


def test_a_removed_line_is_not_brought_back_by_a_late_repeat(erp):
    erp.add(line(), line("T-2", quantity=7))
    assert (
        outcomes(erp.remove("T-1")) == outcomes(erp.remove("T-1")) == outcomes(erp.add(line())) == ["removed"]
    )
    assert erp.amounts() == [("T-2", 7)]
    assert outcomes(erp.correct(line())) == ["added"]
    assert faults(erp.remove("T-9"), 404, "not_found") == [(None, "key")]


def test_the_history_tells_only_of_the_line_that_was_touched(erp, small):
    erp.add(line(), line("T-2", quantity=7), line("T-3", quantity=8))
    erp.remove("T-1")
    erp.correct(line("T-2", quantity=7, material="Thinner"))
    told = [
        each.sentence.partition(", unit")[0]
        for each in small.history.all()
        if "February 2026:" in each.sentence
    ]
    assert told[:4] == [
        "Added Thinner at EP-1 in February 2026: quantity 7",
        "Removed Resin at EP-1 in February 2026: quantity 7",
        "Removed Resin at EP-1 in February 2026: quantity 200",
        "Added Resin at EP-1 in February 2026: quantity 8",
    ]


def test_an_ended_month_keeps_its_last_line(erp):
    erp.add(line())
    assert "must be kept until" in read(erp.remove("T-1"), 422)["faults"][0]["cause"]
    assert erp.amounts() == [("T-1", 200)]


def test_keys_follow_their_lines_when_a_person_removes_one(erp, small, signed_in):
    # The month page stores this as the first row changed to 300 and the second deleted.
    erp.add(line(), line("T-2", quantity=300))
    submit(signed_in, small.url("month", "2026-02"), {"line-0-DELETE": "on", "line-1-note": "Checked"})
    assert outcomes(erp.add(line(), line("T-2", quantity=300))) == ["overridden", "unchanged"]
    assert faults(erp.correct(line(quantity=1)), 409, "key_conflict") == [(1, "key")]
    assert faults(erp.remove("T-1"), 409, "key_conflict") == [(None, "key")]
    erp.correct(line("T-2", quantity=310))
    assert erp.amounts() == [("T-2", 310)]


def test_a_nightly_repeat_does_not_undo_a_persons_correction(erp, small, signed_in):
    erp.correct(line())
    submit(signed_in, small.url("month", "2026-02"), {"line-0-quantity": "220"})
    assert outcomes(erp.correct(line())) == ["overridden"]
    assert erp.amounts() == [(None, 220)]


def test_a_repeat_is_known_after_a_material_is_renamed(erp, small):
    erp.add(line())
    assign(small.materials.get(name="Resin"), name="Resin A")
    assert outcomes(erp.add(line(material="Resin A"))) == ["unchanged"]


def test_keys_belong_to_their_installation_and_go_with_it(erp, small, django_user_model):
    erp.add(line())
    assign(small, is_demo=True)
    delete_installation(small)
    store(tables()).members.create(user=django_user_model.objects.get(), role="data entry")
    assert outcomes(erp.add(line())) == ["added"]


def test_going_over_a_limit_opens_a_case_and_alerts_once(erp, small):
    # January's 0.035 tons of toluene, then 8.5, then 2.
    thinner = {"material": "Thinner", "emission_point": "EP-2", "unit": "ton", "month": "2026-11"}
    erp.add(line(quantity=8.5, **thinner))
    assert not small.cases.exists()
    month = read(erp.add(line("T-2", quantity=2, **thinner)))["months"][0]
    assert (month["status"], month["report_due"]) == ("exceeded", "2026-12-10")
    assert "2026-11" in [str(case.month) for case in small.cases.all()]
    alerts = list(small.alerts.values())
    assert "Toluene: 10.54 tons" in str(alerts)
    erp.add(line("T-2", quantity=2, **thinner))
    assert list(small.alerts.values()) == alerts


@pytest.fixture
def approver(program_for, small, signed_in):
    sign(signed_in, small, "2026-01")
    return program_for("approver", small)


def test_a_signed_month_is_refused_with_the_differences(approver, small):
    history = small.history.count()
    response = approver.add(line(), line("T-2", month="2026-01"), reason=" ")
    assert faults(response, 409, "signed_month") == [(None, "reason")]
    [month] = read(response, 409)["signed_months"]
    assert month["month"] == "2026-01"
    assert {"label": "Styrene, this month", "before": "61.5 lb", "after": "73.8 lb"} in month["differences"]
    assert (small.history.count(), small.usage.count(), small.line_keys.count()) == (history, 2, 0)


def test_a_reason_amends_a_signed_month_once(approver, small):
    late = line(month="2026-01")
    assert outcomes(approver.add(late, reason="Late ticket")) == ["added"]
    assert outcomes(approver.add(late, reason="Late ticket")) == outcomes(approver.add(late)) == ["unchanged"]
    assert list(small.versions.values_list("number", "who", "reason"))[1:] == [(2, "approver", "Late ticket")]
    assert approver.see("usage", month="2026-01")["signed"] is True
    faults(approver.remove("T-1"), 409, "signed_month")
    assert outcomes(approver.remove("T-1", reason="Not ours")) == ["removed"]


def test_a_digest_holds_the_reason_to_the_differences_seen(approver):
    digest = read(approver.add(line(month="2026-01")), 409)["digest"]
    faults(approver.add(line(month="2026-01", quantity=9), reason="Late", digest=digest), 409, "signed_month")
    assert outcomes(approver.add(line(month="2026-01"), reason="Late", digest=digest)) == ["added"]


def test_data_entry_cannot_amend(approver, erp, small):
    faults(erp.add(line(month="2026-01")), 409, "signed_month")
    faults(erp.add(line(month="2026-01"), reason="Late ticket"), 403, "forbidden")
    assert small.usage.count() == 2


def test_any_run_of_requests_leaves_what_a_plain_dictionary_would(erp, small):
    step = st.tuples(st.sampled_from(["add", "correct", "remove"]), st.sampled_from("abc"), st.integers(1, 2))

    @settings(max_examples=20)
    @given(st.lists(step, max_size=7))
    def check(steps):
        small.usage.all().delete()
        small.line_keys.all().delete()
        expected = {}
        for verb, key, quantity in steps:
            getattr(erp, verb)(key if verb == "remove" else line(key, month="2026-12", quantity=quantity))
            if verb == "correct" or (verb == "add" and key not in expected):
                expected[key] = quantity
            elif verb == "remove" and key in expected:
                expected[key] = None
        assert sorted(erp.amounts("2026-12")) == sorted(each for each in expected.items() if each[1])

    check()
