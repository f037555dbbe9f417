"""The recurring report's JSON, a public contract: keys may be added, never changed."""

from typing import Any

from common.months import Month
from compliance.core.check import Status
from compliance.reports.as_json import report_data
from periodic.core.deviations import Deviation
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
        "warnings": [],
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
