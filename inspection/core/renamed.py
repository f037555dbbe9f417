"""A limit of the plant before a change, in the names of the plant after it, or the other way round."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from compliance.core.caps import is_cap
from compliance.core.check import Check
from compliance.core.limits import Limit
from compliance.core.plant import Plant
from emissions.core.ledger import Scope
from emissions.core.rules.rater import group_named
from materials.core.hap_list import Hap

_Names = Iterable[tuple[int | None, str]]  # each with its stored row


def scope_in(plant: Plant, scope: Scope, of: Plant) -> Scope:
    """The same points, by the IDs that `plant` has for them."""
    return _renamed(scope, plant, of, lambda x: ((each.pk, code) for code, each in x.records.points.items()))


def limit_in(plant: Plant, limit: Limit, of: Plant) -> Limit:
    lines = replace(
        limit.lines,
        names=_renamed(limit.lines.names, plant, of, _materials),
        methods=_renamed(limit.lines.methods, plant, of, _methods),
    )
    return replace(limit, scope=scope_in(plant, limit.scope, of), lines=lines)


def group_in(plant: Plant, check: Check, of: Plant) -> Hap | None:
    """Under a test that each material keeps by itself, a group's name starts with its material's."""
    if not (check.hap and check.limit.test and is_cap(check.limit)):
        return check.hap
    name = check.hap.name
    old = max((x for x in of.records.materials if f"{name}, ".startswith(f"{x}, ")), key=len, default="")
    [new] = _renamed(frozenset([old]), plant, of, _materials)
    return group_named(new + name.removeprefix(old))


def _materials(plant: Plant) -> _Names:
    return ((each.pk, name) for name, each in plant.records.materials.items())


def _methods(plant: Plant) -> _Names:
    """A method has no row of its own, so its first factor stands for it."""
    return ((each.pk, method.value) for method in plant.records.own_methods for each in method.factors[:1])


def _renamed(
    names: frozenset[str], plant: Plant, of: Plant, names_in: Callable[[Plant], _Names]
) -> frozenset[str]:
    if not names:
        return names
    now = {pk: name for pk, name in names_in(plant) if pk}
    renamed = {name: now[pk] for pk, name in names_in(of) if pk in now}
    return frozenset(renamed.get(name, name) for name in names)
