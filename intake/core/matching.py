"""The file's names against the plant's. A suggestion is only ever shown; an answer is what applies."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from common.months import Month, month_in
from common.tables.cells import Unreadable
from common.tables.row import Row
from common.words import counted, name_key, squashed
from emissions.core.methods import Method
from emissions.core.records import Point, Records
from intake.core.answers import LEAVE_OUT, Answers
from materials.core.sds import Material

MOST_QUESTIONS = 500
_ALIKE_ENOUGH = 0.6


@dataclass(frozen=True)
class Question:
    about: str  # the field of Answers that holds its answer
    name: str
    rows: int
    suggestion: Material | Point | None


def questions(rows: Sequence[Row], records: Records) -> list[Question]:
    materials, points = (_keyed(each) for each in (records.materials, records.points))
    asked: Counter[tuple[str, str]] = Counter()
    spelling: dict[str, str] = {}
    for row in rows:
        material, point = _name(row, "material"), _name(row, "emission_point")
        for about, name, applies in (
            ("materials", material, name_key(material) not in materials),
            ("points", point, name_key(point) not in points),
            ("places", material, not row.cells.get("emission_point") and len(points) != 1),
        ):
            if name and applies:
                asked[about, spelling.setdefault(name_key(name), name)] += 1
    suggest = {"materials": _like_material, "points": _like_point, "places": _usual_point}
    return [
        Question(about, name, times, suggest[about](name, records))
        for (about, name), times in list(asked.items())[:MOST_QUESTIONS]
    ]


def months_before(rows: Iterable[Row], first: Month) -> list[Month]:
    months = {month_in(row.cells.get("month", "")) for row in rows}
    return sorted(month for month in months if month and month < first)


def matched(rows: Sequence[Row], records: Records, answers: Answers) -> tuple[list[Row], list[str]]:
    """The rows under our names, and what was left out. A name with no answer stays, to be refused."""
    names = {str(each.pk): each.name for each in records.materials.values()} | {LEAVE_OUT: ""}
    codes = {str(each.pk): each.code for each in records.points.values()} | {LEAVE_OUT: ""}
    materials, points = _keyed(records.materials), _keyed(records.points)
    kept, left_out = [], Counter[str]()
    for row in rows:
        material, point = _name(row, "material"), _name(row, "emission_point")
        said = answers.points.get(name_key(point)) if point else answers.places.get(name_key(material))
        ours = {
            "material": names.get(answers.materials.get(name_key(material), "")),
            "emission_point": codes.get(said or ""),
        }
        # A name that has since become one of ours needs no answer.
        ours |= {"material": None} if name_key(material) in materials else {}
        ours |= {"emission_point": None} if name_key(point) in points else {}
        month = month_in(row.cells.get("month", ""))
        if answers.earlier == LEAVE_OUT and month and month < records.first_month:
            left_out[f"months before {records.first_month.name}"] += 1
        elif "" in ours.values():
            left_out[material if ours["material"] == "" else point or material] += 1
        else:
            row.cells |= {column: name for column, name in ours.items() if name}
            if len(points) == 1 and not row.cells.get("emission_point"):
                row.cells.pop("emission_point", None)
            kept.append(row)
    return kept, [
        f"Left out, as you chose: {what} ({counted(times, 'row')})." for what, times in left_out.items()
    ]


def _name(row: Row, column: str) -> str:
    cell = row.cells.get(column, "")
    return "" if isinstance(cell, Unreadable) else cell[:]


def _keyed(named: Mapping[str, object]) -> set[str]:
    return {name_key(name) for name in named}


def _likeness(theirs: str, ours: str) -> float:
    """By spelling, or by words that start alike: "Gelcoat, wht" is near "White gelcoat"."""
    a, b = (re.findall(r"[^\W\d_]+|[1-9]\d*", name_key(name)) for name in (theirs[:200], ours))
    shared = sum(
        any(x == y or (min(len(x), len(y)) > 2 and (x.startswith(y) or y.startswith(x))) for y in b)
        for x in a
    )
    by_words = shared / len(a) * 0.5 + shared / len(b) * 0.5 if a and b else 0
    return max(by_words, SequenceMatcher(None, squashed(theirs[:200]), squashed(ours)).ratio() - 0.1)


def _best(scores: Mapping[str, float]) -> str:
    """Nothing, where two are equally near."""
    first, second, *_ = [*sorted(scores, key=lambda name: -scores[name]), "", ""]
    return first if scores.get(first, 0) >= _ALIKE_ENOUGH and scores[first] > scores.get(second, 0) else ""


def _like_material(name: str, records: Records) -> Material | None:
    """Failing a likeness of the whole, the one material that shares a word with it, as MEKP-9 does."""
    scores = {ours: _likeness(name, ours) for ours in records.materials}
    words = set(re.findall(r"[^\W\d_]{4,}", name_key(name)))
    sharing = {ours: 1.0 for ours in records.materials if words & set(name_key(ours).split())}
    return records.materials.get(_best(scores) or _best(sharing))


def _like_point(name: str, records: Records) -> Point | None:
    scores = {
        code: max(_likeness(name, code), _likeness(name, point.description))
        for code, point in records.points.items()
    }
    return records.points.get(_best(scores))


def _usual_point(name: str, records: Records) -> Point | None:
    """The one point where the material has been used, or else the one whose method fits it."""
    if not (material := _like_material(name, records)):
        return None
    codes = {line.point for line in records.usage if line.material == material.name} or {
        point.code
        for point in records.points.values()
        if material.kind.has_methods
        and point.latest.method is not Method.MASS_BALANCE
        and point.latest.method.fits(material.kind)
    }
    return records.points[codes.pop()] if len(codes) == 1 else None
