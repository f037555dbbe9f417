"""The limits table."""

import re
from collections.abc import Iterator

from common.tables.row import Row
from common.words import NOTE_LENGTH, YES_OR_NO, Vocabulary
from compliance.core.limit_checks import matches_nothing
from compliance.core.limit_rows import limit_in
from compliance.core.limits import Limit, check_new
from emissions.core.methods import METHODS, AnyMethod
from emissions.core.records import Point
from emissions.core.substances import ingredient_names
from materials.core.hap_list import HapList
from materials.core.sds import Material
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


def read_limits(
    tables: Tables,
    hap_list: HapList,
    points: Names[Point],
    materials: Names[Material] | None = None,
    methods: Vocabulary[AnyMethod] = METHODS,
) -> tuple[Limit, ...]:
    materials = materials or Names("material", "materials", {}, is_complete=False)
    is_known = materials.is_complete and len(materials.sound) == len(materials.names)
    ingredients = ingredient_names(materials.sound.values())
    limits: list[Limit] = []
    for row in tables.rows(layouts.LIMITS):
        if_used = row.optional("if_used", YES_OR_NO.parse)
        found = list(_points(row, points))
        scope = frozenset(each.code for each in found if each)
        limit = limit_in(
            row, hap_list, scope, materials.names, methods, ingredients if is_known and not if_used else None
        )
        if not (limit and all(found)):
            continue
        if is_known and not if_used and (problem := matches_nothing(limit, materials.sound.values())):
            remedy = f"{problem.remedy} If the plant has none yet, put yes in a column if_used."
            row.fault(problem.field, problem.cause, remedy)
        with row.checking():
            check_new(limit, limits)
            limits.append(limit)
    return tuple(limits)


def _points(row: Row, points: Names[Point]) -> Iterator[Point | None]:
    for code in re.split("[;,]", row.text("emission_points", NOTE_LENGTH)):
        if code.strip():
            yield points.find(row, "emission_points", code.strip())
