"""Random sequences of entry, import, undo, API calls, revisions and restores, against a simple model.

It restores backups over its database, so it runs in a process of its own: see test_sequences.py.
"""

from copy import deepcopy
from dataclasses import dataclass, field
from datetime import datetime
from fractions import Fraction
from itertools import count
from pathlib import Path

import time_machine
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from accounts.models import User
from api.models import Token
from api.services.tokens import make_token
from backups.restoring import checked_backup, restore
from backups.writing import write_backup
from common.months import Month
from installations.models import Installation
from tests.api.programs import Program, line, outcomes, read
from tests.doubts.shop import FIRST, LAST, shop_files
from tests.intake.test_importing import FORM, preview
from tests.pages import fields
from tests.plants import store, stored_standing
from tests.releases.keep import PASSWORD, signed_in

OPEN = (LAST - 2).through(LAST)
POINTS = {"Resin": "EP-1", "White": "EP-3"}
USUAL = {"Resin": 20000, "White": 3400}
LIMIT_LB = 20000
months, materials = st.sampled_from(OPEN), st.sampled_from(list(POINTS))
shares = st.sampled_from([30, 90, 100, 140])  # percent of the usual
DONE = dict.fromkeys(
    ["enter", "import", "undo", "send", "repeat", "remove", "complete", "revise", "restore"], 0
)


@dataclass
class Model:
    lines: dict = field(default_factory=dict)  # pounds, by month and material
    marks: dict = field(default_factory=dict)
    styrene: dict = field(default_factory=dict)  # of the resin, by the month it applies from
    tickets: dict = field(default_factory=dict)
    imported: tuple | None = None

    def emits(self, month, material, pounds):
        if material == "White":
            return pounds * Fraction("0.1335")
        percent = self.styrene.get(max((x for x in self.styrene if x <= month), default=None), 40)
        return pounds * (Fraction("0.286") * percent / 100 - Fraction("0.0529"))

    def at(self, month, material):
        return self.lines.get((month, material), [])

    def held(self, month):
        return [pounds for material in POINTS for pounds in self.at(month, material)]

    def absent(self):
        """Both lines are usual until a month without one is vouched for."""
        for material in POINTS:
            for month in filter(self.held, OPEN):
                if not self.at(month, material):
                    if self.marks.get(month):
                        break
                    yield month, material


class Ledger(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.serial = count(1)
        Installation.objects.all().delete()
        rows = {
            "materials": "Resin,resin\nWhite,gelcoat",
            "ingredients": "Resin,Styrene,,40\nWhite,Styrene,,30",
        }
        self.plant = store(shop_files(last=OPEN[0] - 1, **rows))
        self.model = Model({(x, name): [USUAL[name]] for x in FIRST.through(OPEN[0] - 1) for name in POINTS})
        self.browser, self.program = (
            signed_in(User.objects.get()),
            Program(make_token(User.objects.get(), f"ERP {Token.objects.count()}")),
        )
        self.saved, self.has_restored = None, False
        for month in OPEN[:-1]:
            self.enter(month, {"Resin": 100, "White": 100}, False)

    def amount(self, material, share):
        """Unlike any other, so that the model can tell lines apart."""
        return USUAL[material] * share // 100 + next(self.serial)

    @rule(month=months, typed=st.dictionaries(materials, shares, min_size=1), is_part=st.booleans())
    def enter(self, month, typed, is_part):
        address, model = self.plant.url("month", month), self.model
        data = {
            k: v for k, v in fields(self.browser.get(address)).items() if not k.startswith(("line-", "asks"))
        }
        data |= {
            "line-TOTAL_FORMS": len(typed),
            "line-INITIAL_FORMS": 0,
            "action": "part" if is_part else "finish",
        }
        loses_a_line = any(model.at(month, name) for name in POINTS if name not in typed)
        model.lines |= {
            (month, name): [self.amount(name, typed[name])] if name in typed else [] for name in POINTS
        }
        for n, name in enumerate(typed):
            row = {
                "material": self.plant.materials.get(name=name).pk,
                "point": self.plant.points.get(code=POINTS[name]).pk,
                "quantity": model.at(month, name)[0],
                "unit": "lb",
            }
            data |= {f"line-{n}-{box}": value for box, value in row.items()}
        assert self.browser.post(address, data).status_code == 302
        model.marks[month] = False if is_part else (model.marks.get(month) and not loses_a_line) or None
        DONE["enter"] += 1

    @rule(month=months, material=materials, share=shares, adds=st.booleans(), complete=st.booleans())
    def import_a_sheet(self, month, material, share, adds, complete):
        model, pounds = self.model, self.amount(material, share)
        text = f"Month,EP,Material,Qty,Unit\n{month},{POINTS[material]},{material},{pounds},lb"
        page, before = preview(self.browser, self.plant, text), list(model.at(month, material))
        chosen = {"complete": "yes" if complete else "no"} | (
            {"way": "add" if adds else "replace"} if before else {}
        )
        assert self.browser.post(page.request["PATH_INFO"], fields(page, FORM) | chosen).status_code == 302
        model.lines[month, material] = [*before, pounds] if adds else [pounds]
        after = list(model.at(month, material))
        model.imported = self.plant.batches.first().pk, month, material, before, after, model.marks.get(month)
        model.marks[month] = complete
        DONE["import"] += 1

    @precondition(lambda self: self.model.imported)
    @rule()
    def undo(self):
        model = self.model
        (pk, month, material, before, after, mark), model.imported = model.imported, None
        if model.at(month, material) not in (before, after):
            self.browser.post(self.plant.url("undo-batch", pk))  # refused: the line was changed since
        elif model.at(month, material) == after:
            self.browser.post(self.plant.url("undo-batch", pk))
            model.lines[month, material] = before
            model.marks[month] = (
                self.plant.month_marks.filter(month=month).values_list("complete", flat=True).first()
            )
            # What is left is vouched for only if it was before the import.
            assert model.marks[month] is not True or mark is True
            assert model.marks[month] is False or mark is not False or not model.held(month)
            DONE["undo"] += 1

    @rule(month=months, material=materials, share=shares)
    def send(self, month, material, share):
        model, pounds = self.model, self.amount(material, share)
        sent = line(
            f"T-{pounds}-{next(self.serial)}",
            month=str(month),
            emission_point=POINTS[material],
            material=material,
            quantity=pounds,
        )
        assert outcomes(self.program.add(sent)) == ["added"]
        if not model.held(month) or any(month == each for each, _ in model.absent()):
            model.marks[month] = False
        model.lines[month, material] = [*model.at(month, material), pounds]
        model.tickets[sent["key"]] = sent
        DONE["send"] += 1

    @precondition(lambda self: self.model.tickets)
    @rule()
    def repeat_every_ticket(self):
        assert "added" not in outcomes(self.program.add(*self.model.tickets.values()))
        DONE["repeat"] += 1

    @precondition(lambda self: self.model.tickets)
    @rule(which=st.integers(0, 9))
    def remove(self, which):
        model = self.model
        sent = list(model.tickets.values())[which % len(model.tickets)]
        month, status = Month.parse(sent["month"]), self.program.remove(sent["key"]).status_code
        if sent["quantity"] in (lines := model.at(month, sent["material"])) and len(model.held(month)) > 1:
            assert status == 200
            lines.remove(sent["quantity"])
            model.marks[month] = False
            DONE["remove"] += 1

    @rule(month=months)
    def mark_complete(self, month):
        answer = self.program.post(f"/api/v1/installations/S-1/complete?month={month}")
        read(answer, 200 if self.model.held(month) else 422)
        self.model.marks[month] = bool(self.model.held(month)) or None
        DONE["complete"] += 1

    @rule(month=months, percent=st.sampled_from([34, 38, 45]))
    def revise(self, month, percent):
        materials = f"Resin,resin,{month.first_day}\nWhite,gelcoat"
        files = shop_files(
            last=FIRST, materials=materials, ingredients=f"Resin,Styrene,,{percent}\nWhite,Styrene,,30"
        )
        store(files)
        self.model.styrene[month] = percent
        DONE["revise"] += 1

    @precondition(lambda self: not self.saved)
    @rule()
    def back_up(self):
        with Path("backup.zip").open("wb") as file:
            write_backup(file)
        self.saved = deepcopy(self.model)

    @precondition(lambda self: self.saved and self.saved != self.model and not self.has_restored)
    @rule()
    def restore(self):
        with checked_backup(Path("backup.zip")) as backup:
            restore(backup)
        self.model, self.has_restored, self.browser = self.saved, True, signed_in(User.objects.get())
        DONE["restore"] += 1

    @invariant()
    def the_ledger_agrees(self):
        model, standing = self.model, stored_standing(self.plant, str(LAST))
        total = sum(model.emits(x, name, sum(model.at(x, name))) for x in standing.window for name in POINTS)
        assert Fraction(standing.rolling.pounds()) == total
        unfinished = {month for month in OPEN if model.marks.get(month) is False and model.held(month)}
        absent = {(month, name) for month, name in model.absent() if month not in unfinished}
        doubted = {(month, *doubt.about[1:2]) for doubt in standing.open_doubts for month in doubt.months}
        assert doubted == {(month,) for month in unfinished} | absent
        at_least = total + sum(model.emits(month, name, USUAL[name]) for month, name in absent)
        if total >= LIMIT_LB:
            assert standing.status == "exceeded"
        elif at_least >= LIMIT_LB or not all(map(model.held, OPEN)):
            assert standing.status == "incomplete"
        elif not doubted:
            assert standing.status == "complies"
        assert self.plant.cases.filter(month=LAST, closed_on=None).exists() == (total >= LIMIT_LB)


def one_of_each():
    """So that every kind of step is taken, whatever is drawn."""
    ledger = Ledger()
    for name, *arguments in (
        ("send", LAST, "Resin", 30), ("back_up",), ("send", LAST, "White", 100), ("repeat_every_ticket",),
        ("mark_complete", LAST), ("remove", 1), ("import_a_sheet", LAST, "Resin", 90, True, True), ("undo",),
        ("revise", LAST - 1, 45), ("restore",), ("enter", LAST, {"Resin": 100}, False),
    ):  # fmt: skip
        getattr(ledger, name)(*arguments)
        ledger.the_ledger_agrees()


def run(sequences, steps):
    User.objects.create_superuser("administrator", password=PASSWORD)
    options = settings(
        max_examples=sequences, stateful_step_count=steps, derandomize=True, deadline=None, database=None,
        suppress_health_check=list(HealthCheck), phases=["generate"],
    )  # fmt: skip
    with time_machine.travel(datetime(2026, 12, 21, 12).astimezone()):
        one_of_each()
        run_state_machine_as_test(Ledger, settings=options)
    return DONE
