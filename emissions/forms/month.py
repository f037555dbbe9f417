"""The month page's grid: its usage lines and SSM events, saved together."""

from collections import Counter
from dataclasses import fields, replace
from typing import Any

from django import forms
from django.http import QueryDict

from common.months import Month
from common.web.forms import Form, Rows
from common.words import listed
from emissions.core.carry_over import Suggestion, month_to_follow, still_to_come, suggestions
from emissions.core.ledger import Ledger
from emissions.core.methods import Cure
from emissions.core.plausibility import Questions
from emissions.core.records import Records, SsmEvent, Usage
from emissions.core.stock import stock_values
from emissions.core.usual import stays_complete
from emissions.core.weighing import percent_problems, with_catalyst
from emissions.forms.event_row import EventForm
from emissions.forms.line_row import BLANK_QUANTITY, LineForm
from materials.core.hap_list import HapList

SAVE, ZERO_BLANKS, IDLE, PART = "save", "zero-blanks", "idle", "part"
IDLE_NOTE = "Plant idle"


class MonthForm(Form):
    """With no action it is a preview: blank lines are counted, not faulted."""

    opened_at = forms.CharField(widget=forms.HiddenInput, required=False)

    def __init__(
        self,
        data: QueryDict | None,
        ledger: Ledger,
        month: Month,
        hap_list: HapList,
        action: str = "",
    ) -> None:
        super().__init__(data)
        self.ledger, self.month, self.action = ledger, month, action
        self.followed = month_to_follow(ledger, month)
        self.hap_names = sorted(hap.name for hap in hap_list.haps)
        shared = {"ledger": ledger, "month": month}
        self.lines = Rows.of(LineForm)(
            data,
            initial=None if data else self._first_lines(),
            prefix="line",
            form_kwargs=shared | {"blank_is_zero": action == ZERO_BLANKS, "is_idle": action == IDLE},
        )
        self.events = Rows.of(EventForm)(
            data,
            initial=None if data else [self._row(event) for event in ledger.ssm(month)],
            prefix="ssm",
            form_kwargs=shared | {"hap_list": hap_list},
        )
        if not data:
            for row, line in zip(self.lines, ledger.lines(month), strict=False):
                row.line = line
            self._ask()
        self._match_previous()

    @property
    def blank_lines(self) -> list[LineForm]:
        return [row for row in self.lines.kept if row.is_blank and not row.is_waiting]

    @property
    def blank_names(self) -> str:
        names = (
            row.chosen_material.name if row.chosen_material else "the new line" for row in self.blank_lines
        )
        return listed(list(dict.fromkeys(names)))

    @property
    def has_quantities(self) -> bool:
        return any(not (row.is_blank or row.is_percent) for row in self.lines.kept)

    @property
    def is_unfinished(self) -> bool:
        """Whether anything on the page is still left out of the totals."""
        events_counted = not self.is_bound or self.events.is_sound
        lines_counted = not self.blank_lines and all(row.line or row.is_waiting for row in self.lines.kept)
        return not (self.usage and lines_counted and events_counted)

    @property
    def usage(self) -> list[Usage]:
        usage = [row.line.usage for row in self.lines.kept if row.line]
        if self.action == SAVE and self.is_bound and self._is_only_events():
            return []  # only events are being saved, and a percent that was carried over must not enter the month
        return (
            [replace(each, note=each.note or IDLE_NOTE) for each in usage] if self.action == IDLE else usage
        )

    @property
    def ssm(self) -> list[SsmEvent]:
        return (
            [row.event for row in self.events.kept if row.event]
            if self.is_bound
            else self.ledger.ssm(self.month)
        )

    @property
    def is_in_part(self) -> bool:
        """Whoever only records an event in an unfinished month has not said that its usage is all there."""
        ledger, month = self.ledger, self.month
        if self.action not in (SAVE, "") or ledger.records.complete.get(month) is not False:
            return self.action == PART
        typed, stored = (
            Counter((x.point, x.material, *x.entered) for x in each)
            for each in (self.usage, ledger.usage(month))
        )
        return typed == stored and Counter(self.ssm) != Counter(ledger.ssm(month))

    def records(self) -> Records:
        """The plant's records as they would be with this page saved."""
        records = self.ledger.records
        has_all = stays_complete(self.ledger.usage(self.month), self.usage)
        # Saving finishes an unfinished month, and a complete one stays so only with all its lines.
        keeps_mark = not self.is_bound or self.is_in_part or (has_all and records.complete.get(self.month))
        return replace(
            records,
            complete={
                month: mark for month, mark in records.complete.items() if keeps_mark or month != self.month
            },
            usage=(*(line for line in records.usage if line.month != self.month), *self.usage),
            ssm=(*(event for event in records.ssm if event.month != self.month), *self.ssm),
        )

    def clean(self) -> None:
        self._work_out_percents()
        self._ask()
        lines_sound, events_sound = self.lines.is_sound, self.events.is_sound
        if not (self.lines.management_form.is_valid() and self.events.management_form.is_valid()):
            raise forms.ValidationError("The page was not sent whole. Reload it and try again.")
        if self.action == IDLE:
            # A suggested line with no point yet says nothing that an idle month needs.
            lines_sound = all(row.line or row.is_blank for row in self.lines.kept)
            if any(line.quantity for line in self.usage):
                self.add_error(None, "An idle month has no usage. Clear the quantities first, or save them.")
            elif not self.usage:
                self.add_error(
                    None, "Choose the material and point of one line; an idle month is recorded as 0 on it."
                )
        elif self.action == PART:
            lines_sound = all(row.is_blank or row.is_valid() for row in self.lines.kept)
        elif self.action and self._is_only_events():
            lines_sound = True
        elif self.action == SAVE:
            for row in self.blank_lines:
                row.add_error("closing_stock" if row["by_stock"].value() else "quantity", BLANK_QUANTITY)
                lines_sound = False
        if not (lines_sound and events_sound):
            self.add_error(None, "Nothing was saved yet. See the notes in red; all that you typed is kept.")

    def _work_out_percents(self) -> None:
        worked = [(row, row.line.usage) for row in self.lines.kept if row.is_valid() and row.line]
        usage, materials = [line for _, line in worked], self.ledger.records.materials
        problems = dict(percent_problems(usage, materials))
        is_whole = len(worked) == len(self.lines.kept)  # until then, the resin may be yet to come
        for (row, line), resolved in zip(worked, with_catalyst(usage, materials), strict=True):
            if line in problems:
                row.line = None
                if is_whole:
                    row.add_error(problems[line].field, str(problems[line]))
            elif resolved is not line:
                row.line = self.ledger.work_out(resolved)

    def _ask(self) -> None:
        rows = [row for row in self.lines.kept if row.line]
        self.questions = Questions(self.ledger, self.month, [row.line for row in rows])
        for row in rows:
            row.questions = self.questions.about(row.line)

    def _is_only_events(self) -> bool:
        """An event is recorded when it happens, and the usage when the month ends."""
        untouched = self.action == SAVE and all(row.is_blank or row.is_percent for row in self.lines.kept)
        has_events = bool(self.events.kept or self.ledger.ssm(self.month))
        return untouched and has_events and self.ledger.is_missing(self.month)

    def _first_lines(self) -> list[dict[str, Any]]:
        saved = [line.usage for line in self.ledger.lines(self.month)]
        offered = still_to_come(self.ledger, self.month) if saved else suggestions(self.ledger, self.month)
        sources: list[Usage | Suggestion] = [*saved, *offered]
        return [self._row(each) for each in sources]

    def _row(self, source: Usage | Suggestion | SsmEvent) -> dict[str, Any]:
        records, row = self.ledger.records, {each.name: getattr(source, each.name) for each in fields(source)}
        row["point"] = records.points[source.point].pk if source.point else None
        if not isinstance(source, SsmEvent):
            row["material"] = records.materials[source.material].pk
            row["cure"] = "" if source.cure is Cure.OPEN else source.cure
        if isinstance(source, Usage):
            row["quantity"], row["unit"] = source.entered
            row |= stock_values(source.stock) | {"by_stock": bool(source.stock)}
        return row

    def _match_previous(self) -> None:
        """Each of the followed month's lines stands beside one row: of the same method first, then any."""
        spare = [line.usage for line in self.ledger.lines(self.followed)] if self.followed else []
        for exactly in (True, False):
            for row in self.lines:
                point, material = row.chosen_point, row.chosen_material
                if row.previous or not (point and material):
                    continue
                how = (row["method"].value() or None, row["cure"].value() or Cure.OPEN)
                for usage in spare:
                    same_place = (usage.point, usage.material) == (point.code, material.name)
                    if same_place and (not exactly or (usage.method, usage.cure) == how):
                        row.previous = usage
                        spare.remove(usage)
                        break
