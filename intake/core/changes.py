"""What happens to one material at one point in one month."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from emissions.core.records import Usage
from intake.core.lines import Key, totals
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
