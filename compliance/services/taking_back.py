"""The answers that stand, and taking one back so that its question is asked again."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from common.faults import Problem
from emissions.core.answers import Asked
from installations.changes import assign, changing
from installations.models import Installation
from materials.models import Revision


@dataclass(frozen=True)
class Given:
    name: str
    words: str
    undo: Callable[[], object]


def given_answers(installation: Installation) -> list[Given]:
    confirmed = Revision.objects.filter(material__installation=installation, confirmed=True)
    was_new = Given(
        "new",
        f"The plant was new in {installation.first_month.name}.",
        partial(assign, installation, ran_before=None),
    )
    return [
        *([was_new] if installation.ran_before is False else ()),
        *(
            Given(f"answer-{x.pk}", Asked(x.question).as_answered(x.about, x.answer), x.delete)
            for x in installation.answers.all()
        ),
        *(
            Given(f"sds-{x.pk}", f"{x.material}: its {x} is confirmed.", partial(assign, x, confirmed=False))
            for x in confirmed.select_related("material")
        ),
        *(
            Given(
                f"point-{x.pk}",
                f"No limit that names points covers {x}.",
                partial(assign, x, outside_limits=False),
            )
            for x in installation.points.filter(outside_limits=True)
        ),
    ]


def take_back(installation: Installation, name: str) -> None:
    with changing(installation):
        given = next((each for each in given_answers(installation) if each.name == name), None)
        if given is None:
            raise Problem("That answer is no longer on record.", "There is nothing to take back.")
        given.undo()
