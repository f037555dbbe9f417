"""Adding, correcting, renaming and removing the methods that a plant defines by its own factors."""

from collections.abc import Iterable

from common.faults import Problem, quoted
from common.months import month_runs
from common.words import listed, squashed
from emissions import models
from emissions.core.answers import Asked
from emissions.core.methods import OwnMethod
from emissions.services.loading import load_own_methods
from installations.changes import assign, changing, replace_rows
from installations.models import Installation
from materials.services.loading import load_hap_list


def save_own_method(installation: Installation, method: OwnMethod, was: str = "") -> None:
    """`was` is the name that it is stored under, unless it is new."""
    with changing(installation):
        stored = load_own_methods(installation, load_hap_list(installation))
        if was and was not in stored:
            raise Problem(f"{quoted(was)} was renamed or deleted a moment ago.", "Open Own factors again.")
        others = [each for each in stored if each != was]
        if squashed(method) in map(squashed, others):
            remedy = "Give this one its own name, or edit that one."
            raise Problem(f"There is already a method {quoted(method)}.", remedy, "method")
        if was and was != method:
            _rename(installation, was, method.value)
        write_own_methods(installation, [*others, method])


def delete_own_method(installation: Installation, name: str) -> None:
    with changing(installation):
        if uses := uses_of(installation, name):
            cause = f"{quoted(name)} cannot be deleted. It is used by {listed(uses)}."
            raise Problem(cause, "If it was never the right method, correct those first.")
        installation.factors.filter(method=name).delete()


def uses_of(installation: Installation, name: str) -> list[str]:
    refits = models.Refit.objects.filter(point__installation=installation, method=name)
    lines = installation.usage.filter(method=name).order_by("month")
    months = list(lines.values_list("month", flat=True).distinct())
    return [
        *(point.code for point in installation.points.filter(method=name)),
        *(each.described for each in refits.select_related("point")),
        *([f"lines in {month_runs(months)}"] if months else []),
        *(each.described for each in installation.limits.all() if name in each.methods.split("; ")),
        *(
            f"the scenario “{each}”"
            for each in installation.scenarios.filter(changes__method=name).distinct()
        ),
    ]


def _rename(installation: Installation, old: str, new: str) -> None:
    """Everything that names a method stores the name as text."""
    for rows in (
        installation.factors.all(),
        installation.points.all(),
        models.Refit.objects.filter(point__installation=installation),
        installation.usage.select_related("point", "material"),
        *(scenario.changes.all() for scenario in installation.scenarios.all()),
    ):
        for row in rows.filter(method=old):
            assign(row, method=new)
    for limit in installation.limits.all():
        if old in (before := limit.methods.split("; ")):
            after = sorted(new if each == old else each for each in before)
            assign(limit, methods="; ".join(after))
            # An amount given for the months before the first is kept under the limit's words.
            was, now = (f"({listed(each, 'or')})" for each in (before, after))
            for answer in installation.answers.filter(question=Asked.EARLIER_AMOUNT.value):
                assign(answer, about=answer.about.replace(was, now))


def write_own_methods(installation: Installation, methods: Iterable[OwnMethod]) -> None:
    """Inside `changing`. It replaces what is stored."""
    wanted = [
        {
            "method": method.value,
            "pollutant": str(x.pollutant),
            "factor": x.factor,
            "unit": x.unit.value,
            "source": x.source,
        }
        for method in methods
        for x in method.factors
    ]
    stored = installation.factors.all()
    replace_rows(stored, wanted, ("method", "pollutant"), lambda: models.OwnFactor(installation=installation))
