"""Maricopa County's Evaporative Process Form for a calendar year."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from annual.core.county_factors import CountyFactor, county_factor, is_by_monomers, is_left_out, monomers_of
from annual.core.year import Year, estimate_warnings
from common.months import month_runs
from common.numbers import HUNDRED, ZERO, rounded
from common.words import listed
from emissions.core.ledger import Line, ssm_tally
from emissions.core.tally import Tally
from emissions.core.voc import VOC

TIER_CODE = "080412"
# Kilograms divide without end; the noise in the last digits must not tip an exact half pound downwards.
NOISE_DECIMALS = 12


@dataclass
class CountyLine:
    """One material at one factor, wherever and whenever it was used."""

    material: str
    factor: Decimal
    workings: list[CountyFactor] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)

    @property
    def points(self) -> list[str]:
        return sorted({line.point.code for line in self.lines})

    @property
    def stacks(self) -> list[str]:
        return sorted({line.point.stack for line in self.lines} - {""})

    @property
    def description(self) -> str:
        return f"{self.material}: {'; '.join(dict.fromkeys(each.described for each in self.workings))}"

    @property
    def gross_lb(self) -> Decimal:
        return _sum(line.throughput_lb for line in self.lines)

    @property
    def waste_lb(self) -> Decimal:
        return _sum(line.waste_lb for line in self.lines)

    @property
    def usage_lb(self) -> Decimal:
        """Column 9, which is net of any waste that the permit credits."""
        return self.gross_lb - self.waste_lb

    @property
    def emissions_lb(self) -> Decimal:
        return rounded(rounded(self.usage_lb * self.factor, NOISE_DECIMALS), 0)


class CountyForm:
    def __init__(self, year: Year) -> None:
        self.year = year
        self.left_out: list[Line] = []
        found: dict[tuple[str, Decimal], CountyLine] = {}
        for line in year.lines:
            if is_left_out(line):
                self.left_out.append(line)
                continue
            working = county_factor(line)
            key = (line.material.name, working.lb_per_lb)
            entry = found.setdefault(key, CountyLine(*key))
            entry.lines.append(line)
            if working not in entry.workings:
                entry.workings.append(working)
        place = {name: index for index, name in enumerate(year.plant.records.materials)}
        self.lines = sorted(found.values(), key=lambda entry: place.get(entry.material, len(place)))
        self.total_lb = _sum(entry.emissions_lb for entry in self.lines)
        self._listed = [(entry.factor, line) for entry in self.lines for line in entry.lines]

    @property
    def process_description(self) -> str:
        points = {line.point.code: line.point.description for _, line in self._listed}
        places = "; ".join(f"{code} {points[code]}".strip() for code in sorted(points))
        return "Polyester resin application" + (f": {places}" if places else "")

    @property
    def differences(self) -> list[tuple[str, Decimal]]:
        """Pounds that lead from the ledger's VOC for the year to this form's total."""
        year = self.year
        molded = (line for _, line in self._listed if is_by_monomers(line))
        named = [
            ("Catalyst is left out", -_sum(line.emitted.voc for line in self.left_out)),
            ("SSM events are not on this form", -Tally.of(map(ssm_tally, year.events)).voc),
            ("Opening totals are not on this form", -year.carried.voc),
            (
                "VOC in resin and gelcoat beyond styrene and MMA is left out",
                -_sum(line.net_lb * _beyond_monomers(line) for line in molded),
            ),
            (
                "Add-on control earns no credit",
                _sum(line.net_lb * factor * _control(line) for factor, line in self._listed),
            ),
        ]
        rest = self.total_lb - year.total.pounds(VOC) - _sum(pounds for _, pounds in named)
        named.append(("The county's own factors, the credits it does not give, and whole pounds", rest))
        return [(why, pounds) for why, pounds in named if rounded(pounds, NOISE_DECIMALS)]

    @property
    def gaps(self) -> list[str]:
        gaps = self.year.gaps
        if carried := self.year.carried_months:
            gaps.append(
                f"Only opening totals are on record for {month_runs(carried)}; that usage is not on this form."
            )
        return gaps

    @property
    def cautions(self) -> list[str]:
        lines = [line for _, line in self._listed]
        cautions = estimate_warnings(line for line in lines if county_factor(line).is_estimate)
        if controlled := listed(sorted({line.point.code for line in lines if _control(line)})):
            cautions.append(
                f"The add-on control at {controlled} earns nothing here, as columns 12 to 14 stay blank. "
                "Ask the county how to claim it."
            )
        if own := listed(sorted({line.process.method for line in lines if _is_by_own_factor(line)})):
            cautions.append(
                f"The county prints no factor for {own}, so column 11 has the plant's own. "
                "Attach its source, and ask whether the county accepts it."
            )
        if any(line.waste_lb for line in lines):
            cautions.append(
                "Column 9 is net of the waste that the permit credits. Ask the county whether it takes waste this way."
            )
        return cautions + self.year.cautions


def _is_by_own_factor(line: Line) -> bool:
    return bool(line.voc.own or any(each.own for each in line.voc.monomers))


def _beyond_monomers(line: Line) -> Decimal:
    return max(line.voc.lb_per_lb - _sum(each.lb_per_lb for each in monomers_of(line)), ZERO)


def _control(line: Line) -> Decimal:
    return line.process.control_percent / HUNDRED


def _sum(amounts: Iterable[Decimal]) -> Decimal:
    return sum(amounts, ZERO)
