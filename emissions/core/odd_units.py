"""A usual line that has changed its unit, and shrunk by about as much as a wrong unit would make it."""

from collections.abc import Iterable, Iterator

from common.months import Month
from emissions.core.answers import YES, Asked, line_named
from emissions.core.records import Usage
from emissions.core.usual import MONTHS_TO_BE_USUAL, Place, UsualLines

TIMES_LESS = 3


def in_odd_units(usual: UsualLines, month: Month) -> Iterator[tuple[Place, Month]]:
    """Each such line, with the last month in which it was believable. A slip that is carried forward stays one."""
    before = usual.worked_before(month)
    for place in sorted(usual.used(month)):
        months = [*usual.months_with(place, before), month]
        units = {each: unit_words(usual.entered(each)[place]) for each in months}
        if len(set(units.values())) == 1:
            continue
        believed = months[:MONTHS_TO_BE_USUAL]
        for each in months[MONTHS_TO_BE_USUAL:]:
            is_odd = (
                units[each] != units[believed[-1]]
                and usual.pounds(each, [place]) * TIMES_LESS < usual.least(place, believed)
                and usual.records.answers.get((Asked.UNIT, line_named(each, *place[:2]))) != YES
            )
            believed += [] if is_odd else [each]
        if month not in believed:
            yield place, believed[-1]


def unit_words(lines: Iterable[Usage]) -> str:
    def words(line: Usage) -> str:
        return f"{line.stock.container}s" if line.stock and line.stock.container else line.entered[1].name

    return " and ".join(sorted({words(line) for line in lines if line.quantity}))
