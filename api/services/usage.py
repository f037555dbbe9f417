"""Adding, correcting and removing usage lines by key. Keys are read and written under the installation's lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum

from api.faults import Code, Rejected, RequestFault, reject
from api.models import LineKey
from api.reading import Batch, SentLine
from api.services.keys import keyed_places
from common.faults import Problem, quoted
from common.months import Month
from compliance.services.loading import load_plant
from emissions.core.keeping_days import why_days_go, with_days_of
from emissions.core.records import Usage
from emissions.core.sent_keys import content_of
from emissions.core.usual import UsualLines
from emissions.services.completeness import mark_month
from emissions.services.months import fingerprint, save_month
from installations.changes import assign, changing
from installations.models import Installation


class Outcome(StrEnum):
    ADDED = "added"
    UNCHANGED = "unchanged"
    CORRECTED = "corrected"
    REMOVED = "removed"
    OVERRIDDEN = "overridden"  # a person has changed or removed the line since, and that stands


class _Draft:
    """The months that a request touches, changed in memory until every line is known to be sound."""

    def __init__(self, installation: Installation) -> None:
        self.installation, self.ledger = installation, load_plant(installation).ledger
        self.records = self.ledger.records
        self._lines: dict[Month, dict[int | str, Usage]] = {}  # stored ones by place, new ones by key
        self._places: dict[str, int] = {}
        self._touched: set[Month] = set()
        self._lessened: set[Month] = set()

    def holds(self, key: LineKey) -> bool:
        self._open(key.month)
        return key.key in self._places

    def put(self, key: LineKey, usage: Usage) -> str:
        """Gives what its sender should be told."""
        place: int | str = key.key
        old = None
        if key.pk is not None and self.holds(key):
            old = self._lines[key.month][self._places[key.key]]
            if (old.month, old.point, old.material) == (usage.month, usage.point, usage.material):
                place = self._places[key.key]
            else:
                self.take_out(key)
        self._open(usage.month)[place] = with_days_of(old, usage)
        self._touched.add(usage.month)
        content = content_of(self.records, usage)
        assign(key, month=usage.month, content=content, note=usage.note, is_removed=False)
        why = "" if usage.days else why_days_go(old, usage)
        return f"The dates of the line {quoted(key)} were dropped: {why}." if why else ""

    def take_out(self, key: LineKey) -> None:
        self._open(key.month).pop(self._places[key.key])
        self._touched.add(key.month)
        self._lessened.add(key.month)
        assign(key, is_removed=True)

    def save(self) -> None:
        usual = UsualLines(self.ledger)
        for month in sorted(self._touched):
            lines, events = list(self._lines[month].values()), self.ledger.ssm(month)
            save_month(self.installation, month, lines, events, fingerprint(self.installation, month))
            # A ticket says nothing about the rest of its month. One more for a month that is whole leaves it so.
            if month in self._lessened or not (usual.used(month) and usual.is_whole(month)):
                mark_month(self.installation, month, False if lines else None)

    def _open(self, month: Month) -> dict[int | str, Usage]:
        if month not in self._lines:
            stored = list(self.ledger.usage(month))
            self._lines[month] = dict(enumerate(stored))
            self._places |= keyed_places(self.installation, self.records, month, stored)
        return self._lines[month]


@contextmanager
def _drafting(installation: Installation) -> Iterator[_Draft]:
    with changing(installation):
        installation.refresh_from_db()
        draft = _Draft(installation)
        yield draft
        draft.save()


def record_lines(
    installation: Installation, batch: Batch, may_correct: bool
) -> list[tuple[SentLine, Outcome]]:
    with _drafting(installation) as draft:
        lines, faults = batch.lines(draft.records)
        known = {
            each.key: each for each in installation.line_keys.filter(key__in=[line.key for line in lines])
        }
        done, conflicts = [], []
        for line in lines:
            try:
                done.append((line, _record(draft, known.get(line.key), line, may_correct)))
            except Problem as problem:
                conflicts.append(RequestFault(problem.cause, problem.remedy, "key", line.number))
        if faults or conflicts:
            in_order = sorted(faults + conflicts, key=lambda fault: fault.line or 0)
            raise Rejected(Code.INVALID if faults else Code.KEY_CONFLICT, in_order)
    return done


def _record(draft: _Draft, key: LineKey | None, line: SentLine, may_correct: bool) -> Outcome:
    if key is None or (key.is_removed and may_correct):
        draft.put(key or LineKey(installation=draft.installation, key=line.key), line.usage)
        return Outcome.ADDED
    if (key.content, key.note) == (content_of(draft.records, line.usage), line.usage.note):
        if key.is_removed:
            return Outcome.REMOVED
        return Outcome.UNCHANGED if draft.holds(key) else Outcome.OVERRIDDEN
    # A key used twice by mistake must not replace a real delivery, so a correction has to be asked for.
    if not may_correct:
        raise Problem(
            f"The key {quoted(key)} was already used, for a different line in {key.month.name}.",
            "To correct that line, send this with PUT. If this is another line, give it a new key.",
        )
    if not draft.holds(key):
        raise _overridden(key)
    line.notes.extend(filter(None, [draft.put(key, line.usage)]))
    return Outcome.CORRECTED


def remove_line(installation: Installation, name: str) -> LineKey:
    with _drafting(installation) as draft:
        key = installation.line_keys.filter(key=name).first()
        if key is None:
            cause = f"No line was sent with the key {quoted(name)}."
            raise reject(Code.NOT_FOUND, cause, "Read the month's usage to see its keys.", "key")
        if draft.holds(key):
            draft.take_out(key)
        elif not key.is_removed:
            problem = _overridden(key)
            raise reject(Code.KEY_CONFLICT, problem.cause, problem.remedy, "key")
    return key


def _overridden(key: LineKey) -> Problem:
    return Problem(
        f"Someone has changed or removed the line {quoted(key)} of {key.month.name} since it was sent.",
        "Make this change on the month's page in the browser.",
    )
