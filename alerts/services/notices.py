"""Everything that there is to say about an installation today."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta

from alerts.services import limits
from alerts.services.doubts import unanswered
from alerts.services.notice import Notice, short
from annual.core.tri.outlook import outlooks
from annual.core.tri.report import ASK_EMPLOYEES, has_too_few_employees
from common.months import long_date, month_runs, today
from common.words import counted
from compliance.core.calendar import is_on_record, months_owed
from compliance.core.deadlines import countdown, report_due
from compliance.core.duties import tri_due, tri_year
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.models import Duty
from installations.models import Installation

KINDS = (
    "exceeded",
    "reminder",
    "closed",
    "doubts",
    "forecast",
    "near",
    "missing",
    "duty",
    "tri",
)  # most pressing first
REMINDER_DAYS_LEFT = (0, 2, 5)
DUTY_NOTICE = timedelta(days=7)
MOST_NAMED = 5


def notices(installation: Installation, plant: Plant) -> Iterator[Notice]:
    yield from _reports(installation, plant)
    yield from _closed(installation, plant)
    yield from _doubts(installation, plant)
    yield from limits.forecast(installation, plant)
    yield from limits.near(installation, plant)
    yield from _missing(installation, plant)
    yield from _duties(installation)
    yield from _tri(installation, plant)


def _reports(installation: Installation, plant: Plant) -> Iterator[Notice]:
    for case in installation.cases.filter(closed_on=None).order_by("-month"):
        month, due = case.month, report_due(case.month, installation.report_days)
        path, about = installation.url("exceedance", month), f"case {month}"
        standing = Standing(plant, month)
        owed = f"The report to the agency is due {long_date(due)} ({countdown(due)})."
        if case.sent_on:
            owed = f"A report was sent on {long_date(case.sent_on)}; check that it covers this."
        # Another HAP going over, or the case opening again, is news of its own.
        key = f"exceeded {month} {case.times_closed}"
        yield Notice(
            f"{key} {limits.key_of(standing.broken)}",
            "exceeded",
            f"{limits.exceeded_words(standing.broken)} in {month.name}",
            f"{case.figures} {owed}",
            path,
            about,
            figures_of=standing,
            former_key=limits.former_key(key, standing.broken),
        )
        if case.sent_figures not in ("", case.figures):
            headline = f"The figures reported for {month.name} have changed"
            text = f"Now: {case.figures} The report said: {case.sent_figures}"
            yield Notice(
                f"changed {month} {short(case.figures)}",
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
        what = "12 months" if found.standing.has_only_rolling_totals else "records"
        headline = f"The {what} to {month.name} have {questions}"
        yield Notice(
            "doubts minor",
            "doubts",
            headline,
            found.text,
            path,
            covers=covers,
            is_mailed=False,
            is_kept_current=True,
        )
        return
    headline = f"{month.name} could be over a limit: {questions}"
    # The list of alerts shows the same questions as every other page.
    yield Notice("doubts", "doubts", headline, found.text, path, covers=covers, is_kept_current=True)
    # An answer is due as soon as it is asked for.
    key, headline = f"reminder doubts {_reminder_stage(date.min)}", f"{month.name} still has {questions}"
    yield Notice(key, "reminder", headline, found.text, path, covers=covers)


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
            # Nobody is chased for a late report until it is known that the plant is large enough to owe it.
            is_presumed = bool(tri_year(duty.key)) and installation.employees is None and duty.due < today()
            key, about = f"duty {duty.pk} {duty.due}", f"duty {duty.pk}"
            yield Notice(key, "duty", duty.full_title, text, path, about, is_mailed=not is_presumed)
            if not is_presumed and (stage := _reminder_stage(duty.due)):
                stages.setdefault(stage, []).append(duty)
    for stage, duties in stages.items():
        covers = frozenset(f"duty {duty.pk}" for duty in duties)
        yield Notice(f"reminder duties {stage}", "reminder", *_not_done(duties), path, covers=covers)


def _tri(installation: Installation, plant: Plant) -> Iterator[Notice]:
    """Mailed once, when the year has ended and can be filed. Near July 1 the duty's own alerts take over."""
    for each in () if has_too_few_employees(plant) else outlooks(plant):
        if (due := tri_due(each.year)) <= today() + DUTY_NOTICE:
            continue
        if each.has_ended and installation.duties.filter(key=each.owed.key).exclude(done_on=None).exists():
            continue
        owed = f"The Toxics Release Inventory report {'is' if each.is_passed else 'would be'} due {long_date(due)}."
        yield Notice(
            f"tri {each.year} {'ended' if each.has_ended else 'running'}",
            "tri",
            each.headline,
            " ".join([*each.sentences, owed, *[ASK_EMPLOYEES] * (plant.permit.employees is None)]),
            f"{installation.url('tri')}?year={each.year}",
            is_mailed=each.has_ended,
            is_kept_current=True,
        )


def _not_done(duties: Sequence[Duty]) -> tuple[str, str]:
    """A reminder's headline and text."""
    named = [f"{duty.full_title}: {duty.countdown}" for duty in duties[:MOST_NAMED]]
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
