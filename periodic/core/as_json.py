"""The recurring report's JSON, a public contract: keys may be added, never changed."""

from typing import Any

from common.months import Month
from compliance.core.check import Status
from compliance.core.streams import not_confirmed
from compliance.reports.as_json import report_data
from periodic.core.deviations import Deviation
from periodic.core.federal import Federal, federal_parts
from periodic.core.report import Report
from periodic.core.rounds import Upkeep

_OF_A_MONTH = ("month", "status", "conditions", "missing_months", "doubts")


def periodic_data(report: Report) -> dict[str, Any]:
    permit = report.plant.permit
    return {
        "installation": {
            "name": permit.name,
            "id": permit.installation_id,
            "permit_number": permit.permit_number,
        },
        "period": [str(report.term.first), str(report.term.last)],
        "status": report.status.value,
        "deviations": [_deviation(each) for each in report.deviations],
        "cannot_vouch_for": report.unvouched,
        "months": [_month(report, month) for month in report.term.months],
        "checks": [_check(each) for each in report.upkeep],
        "ssm": [
            {
                "date": event.date.isoformat(),
                "emission_point": event.point,
                "chemical": event.chemical,
                "pounds": event.pounds,
                "kind": event.kind,
                "description": event.description,
            }
            for event in report.ssm
        ],
        "federal": [_federal(each) for each in federal_parts(report)],
        "warnings": [],
    }


def _federal(part: Federal) -> dict[str, Any]:
    return {
        "subpart": part.rule.name,
        "citation": part.contents.citation,
        "emission_limits": part.on_limits,
        "at_the_end": part.at_the_end,
        "work_practices": part.on_work_practices,
        "option_changes": part.option_changes,
        "point_changes": part.point_changes,
        "operations": [
            {
                "limit": limit.name,
                "month": str(each.month),
                "operation": each.name,
                "weight_lb": each.weight,
                "value": each.factor,
                "amount": each.limit,
                "unit": part.rule.factor_unit,
            }
            for limit, operations in part.averages.items()
            for each in operations
        ],
        "deviation_materials": [
            {
                "limit": check.limit.name,
                "month": str(month),
                "operation": each.held_to,
                "material": each.stream.rate.material.name,
                "emission_point": each.stream.rate.point.code,
                "method": each.stream.method,
                "used_lb": each.stream.pounds,
                "organic_hap_percent": each.content,
            }
            for month, check, rated in part.broken
            for each in rated
        ],
        "operating_hours": part.operating_hours,
        "tons_before_controls": part.highest_tons and part.highest_tons[0],
        "threshold": part.on_threshold or None,
        "not_confirmed": not_confirmed(*part.conditions) or None,
        "file_through": "CEDRI",
    }


def _month(report: Report, month: Month) -> dict[str, Any]:
    if month not in report.standings:
        return {key: [] for key in _OF_A_MONTH} | {"month": str(month), "status": Status.INCOMPLETE.value}
    data = report_data(report.standings[month])
    return {key: data[key] for key in _OF_A_MONTH}


def _deviation(deviation: Deviation) -> dict[str, Any]:
    return {
        "kind": deviation.kind.value,
        "month": str(Month.of(deviation.last)),
        "days": [deviation.first.isoformat(), deviation.last.isoformat()],
        "names": list(deviation.names),
        "citations": list(deviation.citations),
        "description": deviation.description,
        "cause": deviation.account.cause,
        "corrective_action": deviation.account.corrective_action,
    }


def _check(upkeep: Upkeep) -> dict[str, Any]:
    practice = upkeep.practice
    return {
        "name": practice.name,
        "frequency": practice.frequency.value,
        "citation": practice.citation,
        "done": len(upkeep.done),
        "back_dated": sum(each.is_back_dated for each in upkeep.done),
        "not_fine": len(upkeep.failed),
        "missed": len(upkeep.missed),
    }
