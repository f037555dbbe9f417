"""Everything that there is to say about an installation today."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from alerts.services.doubts import caveat, unanswered
from common.months import long_date, month_runs, today
from common.numbers import ZERO
from common.words import counted, listed
from compliance.core.calendar import is_on_record, months_owed
from compliance.core.deadlines import countdown, report_due
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.models import Duty
from installations.models import Installation
from planning.services.plans import load_forecast

KINDS = (
    "exceeded",
    "reminder",
    "closed",
    "doubts",
    "forecast",
    "near",
    "missing",
    "duty",
)  # most pressing first
REMINDER_DAYS_LEFT = (0, 2, 5)
DUTY_NOTICE = timedelta(days=7)
MOST_NAMED = 5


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


def notices(installation: Installation, plant: Plant) -> Iterator[Notice]:
    yield from _reports(installation, plant)
    yield from _closed(installation, plant)
    yield from _doubts(installation, plant)
    yield from _forecast(installation, plant)
    yield from _near(installation, plant)
    yield from _missing(installation, plant)
    yield from _duties(installation)


def _reports(installation: Installation, plant: Plant) -> Iterator[Notice]:
    for case in installation.cases.filter(closed_on=None).order_by("-month"):
        month, due = case.month, report_due(case.month, installation.report_days)
        path, about = installation.url("exceedance", month), f"case {month}"
        standing = Standing(plant, month)
        broken = listed(sorted({check.name for check in standing.broken}))
        owed = f"The report to the agency is due {long_date(due)} ({countdown(due)})."
        if case.sent_on:
            owed = f"A report was sent on {long_date(case.sent_on)}; check that it covers this."
        # Another HAP going over, or the case opening again, is news of its own.
        key = f"exceeded {month} {case.times_closed} {_short(broken)}"
        yield Notice(
            key,
            "exceeded",
            f"{broken} exceeded a limit in {month.name}",
            f"{case.figures} {owed}",
            path,
            about,
            figures_of=standing,
        )
        if case.sent_figures not in ("", case.figures):
            headline = f"The figures reported for {month.name} have changed"
            text = f"Now: {case.figures} The report said: {case.sent_figures}"
            yield Notice(
                f"changed {month} {_short(case.figures)}",
                "exceeded",
                headline,
                text,
                path,
                about,
                figures_of=standing,
            )
        if not case.sent_on and (stage := _reminder_stage(due)):
            headline = f"The exceedance report for {month.name} is not filed: {countdown(due)}"
            text = f"{case.figures} {owed} Mark it as filed to stop these reminders."
            yield Notice(
                f"reminder {month} {stage}", "reminder", headline, text, path, about, figures_of=standing
            )


def _reminder_stage(due: date) -> str:
    """Five days ahead, two, on the day, and then once in each week: the same week for all, to make one mail."""
    left = (due - today()).days
    if left < 0:
        return "week {}-{}".format(*today().isocalendar())
    return next((f"{days} days before {due}" for days in REMINDER_DAYS_LEFT if left <= days), "")


def _doubts(installation: Installation, plant: Plant) -> Iterator[Notice]:
    if not (found := unanswered(plant)):
        return
    questions, month = counted(len(found.doubts), "open question"), found.standing.month
    path, covers = installation.url("questions"), frozenset(["doubts"])
    if not found.withholds:
        headline = f"The 12 months to {month.name} have {questions}"
        yield Notice("doubts minor", "doubts", headline, found.text, path, covers=covers, is_mailed=False)
        return
    headline = f"{month.name} could be over a limit: {questions}"
    yield Notice("doubts", "doubts", headline, found.text, path, covers=covers)
    # An answer is due as soon as it is asked for.
    key, headline = f"reminder doubts {_reminder_stage(date.min)}", f"{month.name} still has {questions}"
    yield Notice(key, "reminder", headline, found.text, path, covers=covers)


def _near(installation: Installation, plant: Plant) -> Iterator[Notice]:
    month = plant.last_month_with_usage
    standing = Standing(plant, month)
    for check in standing.near:
        headline = f"{check.name} is near its limit in {month.name}"
        yield Notice(
            f"near {month} {_short(check.name)}",
            "near",
            headline,
            replace(check, unplaced_tons=ZERO).sentence,  # the caveat gives the worst case
            installation.url("standing", month),
            figures_of=standing,
        )


def _forecast(installation: Installation, plant: Plant) -> Iterator[Notice]:
    """The first month in which each total is expected over. One that is over already has its own alert."""
    told = {check.name for check in Standing(plant, plant.last_month_with_usage).broken}
    for standing in load_forecast(installation, plant).standings:
        for check in standing.broken:
            if check.name not in told:
                told.add(check.name)
                yield Notice(
                    f"forecast {standing.month} {_short(check.name)}",
                    "forecast",
                    f"{check.name} is expected to go over its limit in {standing.month.name}",
                    f"This is an estimate, not a record: about {check.shown_tons} tons in 12 months, against a "
                    f"limit of {check.limit.rule}. No report is due for it.",
                    installation.url("forecast"),
                )


def _missing(installation: Installation, plant: Plant) -> Iterator[Notice]:
    due = {month: (month + 1).first_day.replace(day=installation.entry_day) for month in months_owed(plant)}
    late = [month for month in due if today() > due[month]]
    text = "Until it is entered or declared idle, an exceedance could go unseen."
    for month in late:
        key, path = f"missing {month}", installation.url("month", month)
        yield Notice(key, "missing", f"{month.name} is not entered", text, path, key)
    if late:
        yield Notice(
            f"reminder missing {_reminder_stage(due[late[0]])}",
            "reminder",
            f"{month_runs(late)} {'are' if late[1:] else 'is'} still not entered",
            text.replace("it is", "they are") if late[1:] else text,
            installation.url("month", late[0]),
            covers=frozenset(f"missing {month}" for month in late),
        )


def _duties(installation: Installation) -> Iterator[Notice]:
    stages: dict[str, list[Duty]] = {}
    path = installation.url("duties")
    for duty in installation.duties.filter(done_on=None, due__lte=today() + DUTY_NOTICE).order_by(
        "due", "pk"
    ):
        if duty.due:
            text = f"Due {long_date(duty.due)} ({countdown(duty.due)})."
            yield Notice(f"duty {duty.pk} {duty.due}", "duty", duty.title, text, path, f"duty {duty.pk}")
            if stage := _reminder_stage(duty.due):
                stages.setdefault(stage, []).append(duty)
    for stage, duties in stages.items():
        covers = frozenset(f"duty {duty.pk}" for duty in duties)
        yield Notice(f"reminder duties {stage}", "reminder", *_not_done(duties), path, covers=covers)


def _not_done(duties: Sequence[Duty]) -> tuple[str, str]:
    """A reminder's headline and text."""
    named = [f"{duty.title}: {duty.countdown}" for duty in duties[:MOST_NAMED]]
    if len(duties) == 1:
        return named[0], "Mark it as done to stop these reminders."
    named += [f"And {len(duties) - MOST_NAMED} more"] if duties[MOST_NAMED:] else []
    return (
        f"{len(duties)} duties are not done",
        f"{'. '.join(named)}. Mark each as done to stop these reminders.",
    )


def _closed(installation: Installation, plant: Plant) -> Iterator[Notice]:
    for case in installation.cases.exclude(closed_on=None).exclude(figures=""):
        headline, path = (
            f"{case.month.name} is no longer over a limit",
            installation.url("exceedance", case.month),
        )
        yield Notice(
            f"closed {case.month} {case.times_closed}",
            "closed",
            headline,
            case.closed_because,
            path,
            figures_of=Standing(plant, case.month) if is_on_record(plant, case.month) else None,
        )


def _short(names: str) -> str:
    return hashlib.sha256(names.encode()).hexdigest()[:16]
