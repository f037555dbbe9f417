"""One thing that there is to say, before it is stored as an alert."""

import hashlib
from dataclasses import dataclass, field

from alerts.services.doubts import caveat
from compliance.core.status import Standing


@dataclass(frozen=True)
class Notice:
    key: str
    kind: str
    headline: str
    text: str
    path: str
    about: str = ""  # of two new notices about one thing, only the first is told
    # Of a summary: all that it is about. While it waits to be mailed, its words are kept up to date.
    covers: frozenset[str] = frozenset()
    is_mailed: bool = True
    figures_of: Standing | None = field(default=None, compare=False)  # where the text quotes a month's totals
    former_key: str = ""  # that an earlier release stored it under, which several may share
    is_kept_current: bool = False  # its words follow the records while it stands
    is_lingering: bool = False  # not true just now: it keeps its alert standing, and raises none

    @property
    def full_text(self) -> str:
        """Worked out only for a notice that is stored, since finding every month's doubts is slow."""
        return f"{self.text} {caveat(self.figures_of)}".strip() if self.figures_of else self.text

    @property
    def subjects(self) -> frozenset[str]:
        return self.covers | {self.about} if self.about else self.covers

    @property
    def is_summary(self) -> bool:
        return bool(self.covers)


def short(names: str) -> str:
    return hashlib.sha256(names.encode()).hexdigest()[:16]
