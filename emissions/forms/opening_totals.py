from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django import forms
from django.http import QueryDict

from common.conflicts import digest_of
from common.months import Month
from common.numbers import ZERO
from common.web.forms import AmountField, ChoiceField, Form, pairs
from common.words import listed
from emissions.core.ledger import Ledger, window
from emissions.core.opening_checks import opening_questions
from emissions.core.records import OpeningTotal, Records
from materials.core.hap_list import STYRENE, Hap, HapList
from materials.core.recognition import require_hap

AGREED = "agreed"


class OpeningTotalsForm(Form):
    """Months down, HAPs across. Fields are named for their HAP, so adding a column moves nothing typed."""

    another = ChoiceField(label="Another HAP", required=False)

    totals: list[OpeningTotal]
    questions: Sequence[str] = ()

    def __init__(self, data: QueryDict | None, records: Records, hap_list: HapList) -> None:
        super().__init__(data)
        self.hap_list, self.records = hap_list, records
        stored = records.opening_totals
        self.months = sorted({*window(records.first_month)[:-1], *(total.month for total in stored)})
        # By the HAPs it counts under: the name and number that a column is stored with.
        self.columns = {total.identity.haps: (total.chemical, total.cas) for total in stored}
        in_materials = [
            content.hap
            for each in records.materials.values()
            for sds in each.revisions
            for content in sds.contents
        ]
        asked = [*data.getlist("column"), data.get("another")] if data else []
        added = [hap for name in asked for hap in hap_list.haps if hap.name == name]
        for hap in (STYRENE, *in_materials, *added):
            self.columns.setdefault((hap,), (hap.name, hap.cas or ""))
        self.offer(
            "another",
            pairs(sorted(hap for hap in hap_list.haps if (hap,) not in self.columns), blank="Choose…"),
        )

        for month in self.months:
            for haps in self.columns:
                box = AmountField(f"{listed(haps)}, {month.name}, tons", required=False)
                box.widget.attrs["data-column"] = listed(haps)
                self.fields[_name(month, haps)] = box
        for total in stored:
            name = _name(total.month, total.identity.haps)
            self.initial[name] = self.initial.get(name, ZERO) + total.tons

    @property
    def as_stored(self) -> dict[str, Any]:
        """That there are none is also something which another person can change."""
        return super().as_stored or {"Opening totals": "none"}

    @property
    def questions_digest(self) -> str:
        return digest_of({"totals": sorted(map(repr, self.totals))})

    @property
    def headings(self) -> list[str]:
        return [listed(haps) for haps in self.columns]

    def rows(self) -> Iterator[tuple[Month, list[forms.BoundField]]]:
        for month in self.months:
            yield month, [self[_name(month, haps)] for haps in self.columns]

    def clean(self) -> None:
        typed = {
            (month, haps): tons
            for month in self.months
            for haps in self.columns
            if (tons := self.cleaned_data.get(_name(month, haps))) is not None
        }
        for month in {month for month, _ in typed}:
            for haps in {haps for _, haps in typed}:
                if (month, haps) not in typed and _name(month, haps) not in self.errors:
                    self.add_error(_name(month, haps), "Type the tons, or 0.")
        self.totals = [
            OpeningTotal(month, *self.columns[haps], require_hap(self.hap_list, *self.columns[haps]), tons)
            for (month, haps), tons in typed.items()
        ]
        # Only a page can be asked, and it sends the field even before there is a question.
        is_agreed = self.data.get(AGREED, self.questions_digest) == self.questions_digest
        if not (self.errors or is_agreed) and self.has_changed():
            self.questions = opening_questions(Ledger(replace(self.records, ran_before=None)), self.totals)
            for question in self.questions:
                self.add_error(None, question)


def _name(month: Month, haps: tuple[Hap, ...]) -> str:
    return f"{month}-{listed(haps).encode().hex()}"
