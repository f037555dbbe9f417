"""The report's JSON, a public contract: keys may be added, never changed."""

import json
from collections.abc import Sequence
from typing import Any

from compliance.core.check import Check
from compliance.core.condition import Condition
from compliance.core.doubts import Doubt
from compliance.core.measures import Measure
from compliance.core.rule_condition import RuleCondition
from compliance.core.status import Standing
from compliance.core.streams import not_confirmed
from emissions.core.factors import Factor
from emissions.core.ledger import Line
from emissions.core.voc import VOC
from materials.core.hap_list import Hap


def report_json(standing: Standing, file_warnings: Sequence[str] = ()) -> str:
    data = report_data(standing)
    data["warnings"] += file_warnings
    return json.dumps(data, indent=1, default=float) + "\n"


def report_data(standing: Standing) -> dict[str, Any]:
    permit, ledger, month = standing.plant.permit, standing.plant.ledger, standing.month

    def totals(hap: Hap | None) -> dict[str, Any]:
        return {"month_lb": standing.month_total.pounds(hap), "rolling_tons": standing.rolling.tons(hap)}

    return {
        "installation": {
            "name": permit.name,
            "id": permit.installation_id,
            "permit_number": permit.permit_number,
        },
        "month": str(month),
        "window": [str(standing.window[0]), str(month)],
        "status": standing.status.value,
        "missing_months": [str(missing) for missing in standing.missing_months],
        "report_due": standing.report_due.isoformat() if standing.report_due else None,
        "haps": [_named(hap) | totals(hap) for hap in standing.rolling.haps],
        "combined": totals(None),
        "voc": totals(VOC) | {"estimate": standing.rolling.voc_is_estimate},
        "limits": [_check(check) for check in standing.checks if check.limit.is_tons_in_12_months],
        "conditions": [_condition(condition) for condition in standing.conditions],
        "doubts": [_doubt(doubt) for doubt in standing.open_doubts],
        "lines": [_line(line) for line in ledger.lines(month)],
        "ssm": [
            {
                "date": event.date.isoformat(),
                "emission_point": event.point,
                "haps": [_named(hap) | {"emitted_lb": event.pounds} for hap in event.identity.haps],
            }
            for event in ledger.ssm(month)
        ],
        "warnings": standing.warnings + standing.questions,
    }


def _named(hap: Hap) -> dict[str, Any]:
    return {"name": hap.name, "cas": hap.cas}


def _doubt(doubt: Doubt) -> dict[str, Any]:
    return {
        "question": doubt.question,
        "months": [str(month) for month in doubt.months],
        "worst_case_lb": doubt.worst_case_lb,
        "topic": doubt.topic.value,
    }


def _condition(condition: Condition) -> dict[str, Any]:
    limit, check = condition.limit, condition.check
    return {
        "name": limit.name,
        "measure": Measure.EMISSIONS.value if limit.test and limit.test.is_total else limit.measure.value,
        "period": limit.period.name,
        "unit": limit.unit.name,
        "amount": check.amount,
        "value": check.value,
        "worst_case": None if check.has_gaps else condition.worst,
        "status": condition.status.value,
        "comparison": limit.comparison.value,
        "pollutant": limit.pollutant and str(limit.pollutant),
        "materials": limit.lines.materials,
        "methods": sorted(limit.lines.methods),
        "emission_points": sorted(limit.scope),
        "citation": limit.citation,
        "months": [str(condition.months[0]), str(condition.month)],
        "set_by": check.source or limit.figure_name(check.hap) or None,
        **(_of_a_rule(condition) if isinstance(condition, RuleCondition) else {}),
    }


def _of_a_rule(condition: RuleCondition) -> dict[str, Any]:
    return {
        "test": condition.test.name,
        "groups": list(map(_group, condition.checks)),
        "not_confirmed": not_confirmed(condition) or None,
    }


def _group(check: Check) -> dict[str, Any]:
    return {
        "name": str(check.hap),
        "amount": check.amount,
        "value": check.value,
        "status": check.status.value,
    }


def _check(check: Check) -> dict[str, Any]:
    return {
        "pollutant": str(check.limit.pollutant),
        "hap": check.hap.name if check.hap and check.hap != VOC else None,
        "emission_points": sorted(check.limit.scope),
        "comparison": check.limit.comparison.value,
        "limit_tons": check.limit.amount,
        "rolling_tons": check.value,
        "worst_case_tons": check.worst,
        "estimate": check.is_estimate,
        "status": check.status.value,
    }


def _line(line: Line) -> dict[str, Any]:
    def emission(factor: Factor) -> dict[str, Any]:
        return _named(factor.hap) | {
            "emitted_lb": line.emitted.pounds(factor.hap),
            "percent": factor.content.percent,
            "lb_per_lb": factor.lb_per_lb,
            "lb_per_gal": factor.lb_per_gal,
            "source": factor.source,
        }

    return {
        "emission_point": line.point.code,
        "material": line.material.name,
        "method": line.process.method.value,
        "throughput_lb": line.throughput_lb,
        "waste_lb": line.waste_lb,
        "haps": [emission(factor) for factor in line.factors],
        "voc": {
            "emitted_lb": line.emitted.pounds(VOC),
            "percent": line.voc.percent,
            "lb_per_lb": line.voc.lb_per_lb,
            "estimate": line.voc.is_estimate,
        },
    }
