"""The records behind a total, and which of them add most."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from common.months import Month
from common.numbers import HUNDRED, ZERO
from emissions.core.ledger import WHOLE, Ledger, Line, Scope, opening_tally, ssm_tally
from emissions.core.methods import OwnMethod
from emissions.core.tally import Tally
from materials.core.hap_list import Hap

SSM, OPENING_TOTALS = "SSM events", "Opening totals"


@dataclass(frozen=True)
class Selection:
    first: Month
    last: Month
    hap: Hap | None = None
    scope: Scope = WHOLE
    material: str = ""


@dataclass(frozen=True)
class Source:
    """A usage line, an SSM event or an opening total."""

    month: Month
    group: str  # the material, SSM or OPENING_TOTALS
    point: str
    detail: str
    emitted: Tally
    line: Line | None = None


@dataclass(frozen=True)
class Share:
    name: str
    tally: Tally
    hap: Hap | None
    percent: Decimal

    @property
    def tons(self) -> Decimal:
        return self.tally.tons(self.hap)


def sources(ledger: Ledger, chosen: Selection) -> list[Source]:
    def is_chosen(source: Source) -> bool:
        in_scope = source.point in chosen.scope or ledger.takes_opening_totals(chosen.scope)
        of_material = not chosen.material or (source.line is not None and source.group == chosen.material)
        return in_scope and of_material and (chosen.hap is None or source.emitted.holds(chosen.hap))

    return [
        each
        for month in chosen.first.through(chosen.last)
        for each in _of_month(ledger, month)
        if is_chosen(each)
    ]


def shares(found: list[Source], hap: Hap | None, by: Callable[[Source], str]) -> list[Share]:
    """Largest first, leaving out what adds nothing."""
    groups: dict[str, list[Tally]] = {}
    for source in found:
        groups.setdefault(by(source), []).append(source.emitted)
    tallies = {name: Tally.of(parts) for name, parts in groups.items()}
    whole = sum((tally.pounds(hap) for tally in tallies.values()), ZERO)
    parts = [
        Share(name, each, hap, each.pounds(hap) * HUNDRED / whole)
        for name, each in tallies.items()
        if each.pounds(hap)
    ]
    return sorted(parts, key=lambda share: -share.percent)


def _method_of(line: Line) -> str:
    """With the source of any factor that is the plant's own."""
    method = line.process.method
    if not isinstance(method, OwnMethod):
        return method.value
    own = (line.voc.own, *(factor.own for factor in line.factors))
    cited = "; ".join(dict.fromkeys(each.source for each in own if each))
    return f"{method} ({cited})" if cited else method.value


def _of_month(ledger: Ledger, month: Month) -> Iterator[Source]:
    for line in ledger.lines(month):
        yield Source(month, line.material.name, line.point.code, _method_of(line), line.emitted, line)
    for event in ledger.ssm(month):
        yield Source(month, SSM, event.point, event.description or event.kind, ssm_tally(event))
    for total in ledger.opening_totals(month):
        yield Source(month, OPENING_TOTALS, "", total.chemical or total.cas, opening_tally(total))
    if (other := ledger.other_opening_voc(month)).voc:
        yield Source(month, OPENING_TOTALS, "", "Other VOC", other)
