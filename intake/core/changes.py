"""What happens to one material at one point in one month."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from common.words import counted
from emissions.core.records import Usage
from intake.core.lines import Key, dates, totals
from intake.core.log import Log

NEW, ADDED, CHANGED, SAME, KEPT, REMOVED = "new", "added to", "changed", "the same", "kept", "removed"


@dataclass(frozen=True)
class Change:
    key: Key
    outcome: str
    before: tuple[Usage, ...]
    after: tuple[Usage, ...]
    log: Log = field(default=Log(), repr=False)  # the imported rows that `after` holds

    @property
    def alters(self) -> bool:
        return self.outcome not in (SAME, KEPT)

    def ends_like(self, other: "Change") -> bool:
        return self is other or totals(self.after) == totals(other.after)


def is_recounted(before: Iterable[Usage], after: Iterable[Usage]) -> bool:
    """Other counts can come to the same usage, but the closing stock opens the next month."""
    was, now = (Counter(line.stock for line in lines if line.stock) for lines in (before, after))
    return bool(now) and was != now


def about_changes(changes: Iterable[Change]) -> Iterator[str]:
    """What the figures before and after do not show."""

    def ways(lines: Iterable[Usage]) -> set[object]:
        return {(line.method, line.cure) for line in lines}

    changed = [(each.before, each.after) for each in changes if each.outcome == CHANGED]
    if number := sum(ways(was) != ways(now) for was, now in changed):
        yield f"The method or the cure changes on {counted(number, 'line')}. See the changed lines."
    recounted = [is_recounted(was, now) for was, now in changed if totals(was) == totals(now)]
    if number := sum(recounted):
        yield f"On {counted(number, 'line')} only the stock count changes, and not the usage."
    if number := len(recounted) - sum(recounted):
        yield f"On {counted(number, 'line')} only the dates change, and not the month's usage."
    if number := sum(bool(dates(was)) and not dates(now) for was, now in changed):
        yield f"On {counted(number, 'line')} the dates on record will be dropped: they do not fit the file's figure."
