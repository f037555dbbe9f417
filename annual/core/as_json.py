"""The JSON of `annual` and `potential`, a public contract: keys may be added, never changed."""

from decimal import Decimal
from typing import Any

from annual.core.comparing import compared
from annual.core.county import TIER_CODE, CountyForm
from annual.core.dust import DustTotals
from annual.core.inventory import Inventory, PointYear, Run
from annual.core.pollutants import COBALT_METAL, lb_per_lb, name_of, source_of
from annual.core.potential import Potential
from annual.core.rates import RateYear
from annual.core.year import Year
from compliance.core.dust import Dust
from compliance.core.plant import Plant
from emissions.core.tally import Tally
from emissions.core.voc import VOC

Data = dict[str, Any]


def inventory_data(inventory: Inventory) -> Data:
    return {
        **year_data(inventory.year),
        **_tons(inventory.year.total),
        "points": [_point(each, inventory.year) for each in inventory.points],
        "ssm": _tons(inventory.from_ssm),
        "opening_totals": _tons(inventory.year.carried),
        "dust": _dust(inventory.dust),
        "warnings": inventory.gaps + inventory.cautions,
    }


def county_data(form: CountyForm) -> Data:
    return {
        **year_data(form.year),
        "process_description": form.process_description,
        "tier_code": TIER_CODE,
        "lines": [
            {
                "material": line.material,
                "description": line.description,
                "emission_points": line.points,
                "stacks": line.stacks,
                "usage_lb": line.usage_lb,
                "factor": line.factor,
                "emissions_lb": int(line.emissions_lb),
                "estimate": any(each.is_estimate for each in line.workings),
                **_waste(form.year, line.gross_lb, line.waste_lb),
            }
            for line in form.lines
        ],
        "total_lb": int(form.total_lb),
        "warnings": form.gaps + form.cautions,
    }


def potential_data(potential: Potential) -> Data:
    before, after = (
        {
            "haps": [{"name": hap.name, "cas": hap.cas, "tons": amount(hap).tons} for hap in potential.haps],
            "combined_tons": amount(None).tons,
            "voc_tons": amount(VOC).tons,
            "cobalt_metal_tons": amount(COBALT_METAL).tons,
        }
        for amount in (potential.before, potential.after)
    )
    return {
        "installation": _installation(potential.plant),
        **before,
        "voc_estimate": potential.voc_is_estimate,
        "after_limits": after,
        "dust": _dust(potential.dust),
        "thresholds": [
            {
                "name": each.threshold.name,
                "pollutant": str(each.pollutant or name_of(None)),
                "threshold_tons": each.threshold.tons,
                "before_limits": each.before.verdict,
                "after_limits": each.after.verdict,
            }
            for each in compared(potential)
        ],
        "limits_not_used": [limit.name for limit in potential.unused_limits],
        "rates": [_rate(each) for each in potential.rates],
        "warnings": potential.warnings,
    }


def _installation(plant: Plant) -> Data:
    permit = plant.permit
    return {"name": permit.name, "id": permit.installation_id, "permit_number": permit.permit_number}


def year_data(year: Year) -> Data:
    return {
        "installation": _installation(year.plant),
        "year": year.number,
        "missing_months": [str(month) for month in year.missing_months],
    }


def _waste(year: Year, gross: Decimal, waste: Decimal) -> Data:
    figures = {"gross_lb": gross, "waste_lb": waste, "net_lb": gross - waste}
    return figures if year.plant.records.waste_credit else {}


def _tons(tally: Tally) -> Data:
    return {
        "haps": [{"name": hap.name, "cas": hap.cas, "tons": tally.tons(hap)} for hap in tally.haps],
        "combined_tons": tally.tons(),
        "voc_tons": tally.tons(VOC),
        "voc_estimate": tally.voc_is_estimate,
    }


def _point(each: PointYear, year: Year) -> Data:
    return {
        "emission_point": each.point.code,
        **_tons(each.total),
        "ssm": _tons(each.from_ssm),
        "lines": [_run(run) | _waste(year, run.throughput_lb, run.waste_lb) for run in each.runs],
    }


def _run(run: Run) -> Data:
    line = run.first
    return {
        "material": line.material.name,
        "method": line.process.method.value,
        "cure": line.process.cure.value,
        "sds": line.revision.effective and line.revision.effective.isoformat(),
        "throughput_lb": run.throughput_lb,
        "pollutants": [
            {
                "name": each.name,
                "lb_per_lb": line.lb_per_lb(each),
                "source": source_of(line, each),
                "tons": run.emitted.tons(each),
            }
            for each in (*run.emitted.haps, VOC)
        ],
    }


def _rate(each: RateYear) -> Data:
    return {
        "emission_point": each.rate.point,
        "kind": each.rate.kind.value,
        "rate": each.rate.rate,
        "unit": each.rate.unit.name,
        "pollutants": [
            {
                "name": name_of(pollutant),
                "material": (line := each.worst(pollutant)).material.name,
                "method": line.process.method.value,
                "lb_per_lb": lb_per_lb(line, pollutant),
                "source": source_of(line, pollutant),
                "tons": each.tons(pollutant),
            }
            for pollutant in each.pollutants
        ],
    }


def _dust(dust: DustTotals) -> Data:
    """Null is not known."""
    totals: dict[str, Decimal | None] = {f"{size.field}_tons": dust.tons(size) for size in Dust}
    sources = [
        {"name": line.source.name, "activity": line.activity, "unit": line.source.unit}
        | {f"{size.field}_tons": line.tons(size) for size in Dust}
        for line in dust.lines
    ]
    return {**totals, "sources": sources}
