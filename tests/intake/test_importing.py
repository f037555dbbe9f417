"""The import in the browser, on the small plant: 1,000 lb of resin and 10 gal of thinner in January 2026."""

import io

import openpyxl
import pytest
from bs4 import BeautifulSoup
from django.core.files.uploadedfile import SimpleUploadedFile

from common.months import Month
from emissions.services.months import AmountWriter
from intake.views import steps
from tests.pages import fields, soup, submit, words
from tests.plants import sign, store, tables

FORM = "main form[data-takes-time]"
OWN_NAMES = "Product,Unit,Jan-26,Feb-26\nGP resin 40,lb,2000,4000\nThinner,gal,10,\nGloves,lb,3,3"
OUR_NAMES = "Month,EP,Material,Qty,Unit\nJan-26,EP-1,Resin,2000,lb\nFeb-26,EP-1,Resin,4000,lb"
AT_FIRST = ["2026-01 Resin 1000", "2026-01 Thinner 10"]


def go_on(client, page, **answers):
    """Answers by a field's label, and an option by its first words."""
    data, form = fields(page, FORM), soup(page).select_one(FORM)
    for label, choice in answers.items():
        for tag in form.select("label[for]"):
            box = form.find(id=tag["for"])
            if tag.get_text().split()[0] == label and box.name == "select":
                options = [each["value"] for each in box.select("option") if each.text.startswith(choice)]
                data |= {box["name"]: options[0]} if options else {}
        data |= {label: choice} if form.find(attrs={"name": label}) else {}
    return client.post(page.request["PATH_INFO"], data, follow=True)


def upload(client, installation, text):
    return client.post(installation.url("import-usage"), {"pasted": text}, follow=True)


def preview(client, installation, text=OUR_NAMES):
    return go_on(client, upload(client, installation, text))


def stored(installation):
    return [f"{line.month} {line.material} {line.quantity}" for line in installation.usage.all()]


def with_own_names(client, installation):
    names = go_on(client, upload(client, installation, OWN_NAMES))
    names = go_on(client, names, GP="Resin", Gloves="Leave")
    return go_on(client, names, GP="EP-1", Thinner="EP-2")


def test_the_preview_shows_what_changes_and_nothing_does_until_it_is_confirmed(signed_in, small):
    page = with_own_names(signed_in, small)
    assert words(page, ".tallies") == "new 1 changed 1 the same 1"
    assert "Left out, as you chose: Gloves (2 rows)" in words(page)
    # Toluene led with 70 lb; styrene now does, with 6,000 lb × 0.0615 = 0.1845 tons, up from 0.03075.
    # Until the question is answered, no month on record is known to be whole.
    assert "Feb 2026 1 new Styrene 0.03 0.18 Incomplete" in words(page, "tbody")
    answered = signed_in.get(page.request["PATH_INFO"], {"complete": "yes"})
    assert "Feb 2026 1 new Styrene 0.03 0.18 Complies" in words(answered, "tbody")
    assert stored(small) == AT_FIRST
    assert "Imported" in words(go_on(signed_in, page), "h1")
    assert stored(small) == ["2026-01 Resin 2000", "2026-01 Thinner 10", "2026-02 Resin 4000"]
    assert {(each.who, each.source) for each in small.history.all()[:3]} == {
        ("administrator", "import of pasted rows")
    }


def test_a_suggestion_is_never_applied_unasked_and_an_answer_is_offered_next_time(signed_in, small):
    names = go_on(signed_in, upload(signed_in, small, OWN_NAMES))
    assert "Use Resin" in words(names)
    assert {value for name, value in fields(names, FORM).items() if "csrf" not in name} == {""}
    skipped = signed_in.get(small.url("preview-of-batch", small.batches.get().pk))
    assert '"GP resin 40" is an unknown material' in words(skipped)

    go_on(signed_in, with_own_names(signed_in, small))
    names = go_on(signed_in, upload(signed_in, small, OWN_NAMES))
    assert words(names).count("As you chose last time") == 5
    assert "All of this is on record already" in words(go_on(signed_in, names))


def test_confirming_twice_adds_nothing(signed_in, small):
    page = preview(signed_in, small)
    go_on(signed_in, page)
    history = small.history.count()
    go_on(signed_in, page)
    assert (len(stored(small)), small.history.count()) == (3, history)


def test_columns_that_are_not_recognised_can_be_named(signed_in, small):
    columns = upload(signed_in, small, "Stuff\tWhere\tHow much\nResin\tEP-1\t1,500")
    assert "column material The column is missing" in words(go_on(signed_in, columns))
    page = go_on(
        signed_in,
        columns,
        Stuff="Material",
        Where="Emission",
        How="Quantity used",
        unit="lb",
        month="2026-03",
    )
    go_on(signed_in, page)
    assert stored(small)[-1] == "2026-03 Resin 1500"


def test_rows_with_no_header_lose_none(signed_in, small):
    columns = upload(signed_in, small, "Resin\t5 lb\nResin\t6 lb")
    roles = {"column-0-0": "material", "column-0-1": "quantity", "month": "2026-03"}
    go_on(signed_in, go_on(signed_in, go_on(signed_in, columns, **roles), Resin="EP-1"))
    assert stored(small)[-1] == "2026-03 Resin 11"


def test_one_bad_cell_stops_all_of_it(signed_in, small):
    page = preview(signed_in, small, OUR_NAMES + "\nMar-26,EP-1,Resin,lots,lb")
    assert 'row 4, column D (Qty) The quantity "lots" is not a number' in words(page)
    signed_in.post(page.request["PATH_INFO"], {"digest": ""})
    assert stored(small) == AT_FIRST


@pytest.mark.parametrize(("content", "cause"), [(b"%PDF-1.4", "neither a workbook"), (b"", "empty")])
def test_a_file_that_is_no_table_is_refused_at_once(signed_in, small, content, cause):
    page = signed_in.post(small.url("import-usage"), {"file": SimpleUploadedFile("usage.xlsx", content)})
    assert cause in words(page)
    assert not small.batches.exists()


def test_lines_that_the_file_lacks_stay_unless_asked(signed_in, small):
    page = preview(signed_in, small)
    assert "on record, not in the file 1" in words(page, ".tallies")
    go_on(signed_in, signed_in.post(page.request["PATH_INFO"], {"whole-months": "yes"}, follow=True))
    assert stored(small) == ["2026-01 Resin 2000", "2026-02 Resin 4000"]


def test_a_file_with_no_method_column_keeps_the_lines_own_method(signed_in):
    installation = store(tables(usage="2026-01,EP-1,Resin,1000,lb,atomized,,Chopper"))
    go_on(signed_in, preview(signed_in, installation))
    assert list(installation.usage.values_list("method", "note")) == [
        ("atomized", "Chopper"),
        ("atomized", ""),
    ]


def test_a_change_made_while_the_preview_was_open_is_shown_first(signed_in, small):
    page = preview(signed_in, small)
    submit(signed_in, small.url("month", "2026-01"), {"line-0-quantity": "1234"})
    page = go_on(signed_in, page)
    assert "The records changed while you were reading" in words(page)
    assert "1,234 lb" in words(page)
    assert stored(small)[0] == "2026-01 Resin 1234"


def test_undoing_restores_the_lines_and_the_first_month(signed_in):
    installation = store(tables(usage="2026-01,EP-1,Resin,,gal,,,Counted,2,1,1,drum,55"))
    before = list(installation.usage.values())
    names = preview(signed_in, installation, OUR_NAMES + "\nNov-25,EP-1,Resin,7,lb")
    go_on(signed_in, go_on(signed_in, names, earlier="start earlier"))
    installation.refresh_from_db()
    assert (installation.first_month, installation.usage.count()) == (Month(2025, 11), 3)
    submit(signed_in, installation.url("edit-material", installation.materials.first().pk), name="Renamed")
    undo = installation.url("undo-batch", installation.batches.get().pk)
    assert "Undone" in words(signed_in.post(undo, follow=True), "h1")
    installation.refresh_from_db()
    assert (installation.first_month, list(installation.usage.values())) == (Month(2026, 1), before)
    assert "nothing to undo" in words(signed_in.post(undo, follow=True))


def test_undoing_never_throws_away_a_later_correction(signed_in, small):
    go_on(signed_in, preview(signed_in, small))
    submit(signed_in, small.url("month", "2026-01"), {"line-0-quantity": "2100"})
    page = signed_in.post(small.url("undo-batch", small.batches.get().pk), follow=True)
    assert "January 2026, Resin at EP-1: It was changed after this import" in words(page)
    assert (len(stored(small)), small.batches.get().undone_at) == (3, None)


def test_only_an_administrator_starts_the_records_earlier(client_for, small):
    names = preview(client_for("data entry", small), small, OUR_NAMES + "\nNov-25,EP-1,Resin,7,lb")
    assert [box["value"] for box in soup(names).select("[name=earlier]")] == ["leave out"]


@pytest.mark.parametrize("is_long", [False, True])
def test_a_signed_month_needs_an_approver_and_a_reason(client_for, small, monkeypatch, is_long):
    monkeypatch.setattr(steps, "LINES_THAT_TAKE_A_WHILE", 1 if is_long else 1000)
    clerk, approver = client_for("data entry", small), client_for("approver", small)
    sign(approver, small, "2026-01")
    page = preview(clerk, small)
    assert "This alters January 2026, signed off already" in words(page)
    assert "Ask an approver" in words(go_on(clerk, page))
    asked = go_on(approver, approver.get(page.request["PATH_INFO"]))
    assert stored(small) == AT_FIRST
    done = approver.post(page.request["PATH_INFO"], fields(asked) | {"amendment-reason": "Recounted"})
    assert not is_long or b"Done" in done.getvalue()
    assert (stored(small)[0], small.versions.count()) == ("2026-01 Resin 2000", 2)


def test_a_long_import_shows_each_month_and_one_that_fails_leaves_nothing(signed_in, small, monkeypatch):
    monkeypatch.setattr(steps, "LINES_THAT_TAKE_A_WHILE", 1)
    page, write = preview(signed_in, small), AmountWriter.usage
    with monkeypatch.context() as failing:
        failing.setattr(
            AmountWriter,
            "usage",
            lambda self, month, lines: write(self, month, lines) or 1 / (month.number - 2),
        )
        assert b"Nothing was imported" in go_on(signed_in, page).getvalue()
    assert stored(small) == AT_FIRST
    sent = BeautifulSoup(go_on(signed_in, page).getvalue(), "html.parser")
    assert [bar["value"] for bar in sent.select("progress")] == ["0", "1", "2"]
    assert (len(stored(small)), small.history.first().who) == (3, "administrator")


def test_the_template_lists_this_plants_names_and_imports_when_filled_in(signed_in, small):
    book = openpyxl.load_workbook(io.BytesIO(signed_in.get(small.url("usage-template")).content))
    rules = {
        str(rule.sqref).partition(":")[0]: rule.formula1
        for rule in book["usage"].data_validations.dataValidation
    }
    assert [cell.value for (cell,) in book["lists"][rules["C2"].partition("!")[2].replace("$", "")]] == [
        "Resin",
        "Thinner",
    ]
    book["usage"]["D2"], book["usage"]["D3"] = 1500, 0
    book.save(output := io.BytesIO())
    columns = signed_in.post(
        small.url("import-usage"), {"file": SimpleUploadedFile("f.xlsx", output.getvalue())}, follow=True
    )
    go_on(signed_in, go_on(signed_in, columns))
    assert stored(small)[2:] == ["2026-02 Resin 1500", "2026-02 Thinner 0"]


def test_a_stock_sheet_opens_with_the_closing_stock_on_record_even_after_a_recount(signed_in, small):
    head = "Month,EP,Material,Opening,Received,Closing,Unit,Size\n"
    for row in ("Feb-26,EP-1,Resin,4,10,3", "Feb-26,EP-1,Resin,6,10,5"):
        page = preview(signed_in, small, f"{head}{row},drums,500 lb")
        go_on(signed_in, page)
    assert "On 1 line only the stock count changes" in words(page)
    go_on(signed_in, preview(signed_in, small, f"{head}Mar-26,EP-1,Resin,,2,1,drums,500 lb"))
    assert stored(small)[2:] == ["2026-02 Resin 5500", "2026-03 Resin 3000"]  # (5 + 2 − 1) × 500
