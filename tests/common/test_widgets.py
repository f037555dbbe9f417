from bs4 import BeautifulSoup
from django import forms
from hypothesis import given
from hypothesis import strategies as st

from common.web.widgets import QuickSelect

TEXT = st.text("ab <>&\"'é{}%", max_size=8)


def parsed(widget, value):
    select = BeautifulSoup(widget.render("line-0-unit", value, {"id": "box"}), "html.parser").select_one(
        "select"
    )
    return select.attrs, [(option.attrs, option.text.strip()) for option in select.select("option")]


@given(st.dictionaries(TEXT, TEXT, max_size=4), st.none() | st.integers(0, 3), TEXT)
def test_it_draws_what_djangos_own_select_does(choices, chosen, title):
    value = None if chosen is None else [*choices, "x", "x", "x", "x"][chosen]
    made = {"choices": list(choices.items()), "attrs": {"title": title, "disabled": True, "hidden": False}}
    assert parsed(QuickSelect(**made), value) == parsed(forms.Select(**made), value)


def test_groups_stay_groups():
    assert '<optgroup label="Resins">' in QuickSelect(choices=[("Resins", [("1", "GP")])]).render("m", "1")
