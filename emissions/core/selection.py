"""Which lines a limit is about, besides their point: by material, by kind or class, and by method."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from common.faults import Problem, quoted
from common.words import did_you_mean, listed, name_key, squashed
from emissions.core.methods import AnyMethod, Method
from materials.core.classes import CLASSES, counted_as, parse_class, with_kind
from materials.core.sds import Kind, Material

# Kinds, and classes with their kind.
SORTS = (*(kind.value for kind in Kind), *(with_kind(x, kind) for kind in CLASSES for x in CLASSES[kind]))
_SORTS = {squashed(sort) + ending: sort for sort in SORTS for ending in ("", "s")}
# Controlled spray is atomized spray done with care, and no rule lets it off.
_ALSO: dict[str, str] = {
    Method.CONTROLLED_SPRAY: Method.ATOMIZED,
    Method.GELCOAT_CONTROLLED_SPRAY: Method.GELCOAT_ATOMIZED,
}


@dataclass(frozen=True)
class Selection:
    """With no names and no sorts, every material. With no methods, every method."""

    names: frozenset[str] = frozenset()
    sorts: frozenset[str] = frozenset()
    methods: frozenset[str] = frozenset()
    rows: frozenset[str] = field(default=frozenset())  # the classes that limits beside this one name

    def __bool__(self) -> bool:
        return bool(self.names or self.sorts or self.methods)

    @property
    def classes(self) -> frozenset[str]:
        return self.sorts.difference(Kind)

    def beside(self, others: Iterable["Selection"]) -> "Selection":
        """A class with a limit of its own no longer falls back on `production` or `pigmented`."""
        return replace(self, rows=self.classes.union(*(x.classes for x in others))) if self.classes else self

    def has(self, material: Material) -> bool:
        if not (self.names or self.sorts) or material.kind in self.sorts:
            return True
        if material.name in self.names or (material.blend and material.blend.resin in self.names):
            return True
        if material.stands_for & self.names:
            return True
        its = material.material_class
        return bool(its) and counted_as(its, material.kind, self.rows | self.sorts) in self.sorts

    def takes(self, material: Material, method: AnyMethod) -> bool:
        by_method = not self.methods or method in self.methods or _ALSO.get(method) in self.methods
        return by_method and self.has(material)

    def class_in_question(self, material: Material) -> str:
        """A class that would bring a material which has none among these."""
        if material.material_class or self.has(material):
            return ""
        return next(
            (x for x in CLASSES.get(material.kind, ()) if with_kind(x, material.kind) in self.sorts), ""
        )

    @property
    def materials(self) -> list[str]:
        return [*(sort for sort in SORTS if sort in self.sorts), *sorted(self.names)]

    @property
    def materials_text(self) -> str:
        """As `parse_materials` reads it."""
        names = (
            '"' + name.replace('"', '""') + '"'
            if squashed(name) in _SORTS or re.search('[;"]', name)
            else name
            for name in sorted(self.names)
        )
        return "; ".join([*(sort for sort in SORTS if sort in self.sorts), *names])


EVERY_LINE = Selection()


def parse_materials(text: str, materials: Iterable[str]) -> Selection:
    """Names, kinds and classes, between semicolons. A name that is also a kind or class is in quotation marks."""
    by_key = {name_key(name): name for name in materials}
    names, sorts = set(), set()
    for in_marks, bare in re.findall(r'\s*(?:"((?:[^"]|"")*)"\s*(?=;|$)|([^;]+))', text):
        word = in_marks.replace('""', '"') or bare.strip()
        if bare and squashed(word) in _SORTS:
            sorts.add(_SORTS[squashed(word)])
        elif name_key(word) in by_key:
            names.add(by_key[name_key(word)])
        elif word:
            sorts.add(_class_named(word, list(by_key.values())))
    return Selection(frozenset(names), frozenset(sorts))


def _class_named(word: str, names: list[str]) -> str:
    remedy = f'Give a material\'s name, a kind ({listed(Kind, "or")}), or a class with its kind, like "clear gelcoat".'
    for kind in CLASSES:
        if squashed(word).endswith(kind):
            try:
                return with_kind(parse_class(word, kind), kind)
            except Problem:
                remedy = f"Give a material's name, or a class of {kind}: {listed(CLASSES[kind], 'or')}."
    raise Problem(
        f"{quoted(word)} is an unknown material, kind or class.",
        f"{did_you_mean(word, [*names, *SORTS])}{remedy} Separate several with semicolons.",
        "materials",
    )
