"""The JSON of `annual --form tri`, a public contract: keys may be added, never changed."""

from annual.core.as_json import Data, year_data
from annual.core.tri.chemical import Chemical
from annual.core.tri.form_a import form_a
from annual.core.tri.report import Report


def tri_data(report: Report) -> Data:
    return {
        **year_data(report.year),
        "due": report.due.isoformat(),
        "employees": report.employees,
        "must_report": report.is_due,
        "verdict": report.verdict,
        "chemicals": [_chemical(report, each) for each in report.chemicals],
        "not_listed": [each.name for each in report.not_listed],
        "warnings": report.gaps + report.questions,
    }


def _chemical(report: Report, chemical: Chemical) -> Data:
    listing, must_report = chemical.listing, report.must_report(chemical)
    return {
        "name": listing.name,
        "cas": listing.cas,
        "processed_lb": chemical.processed.pounds,
        "otherwise_used_lb": chemical.otherwise_used.pounds,
        "must_report": must_report,
        "stack_lb": chemical.stack_lb,
        "fugitive_lb": chemical.fugitive_lb,
        "air_lb": chemical.air_lb,
        "category": listing.category,
        "listed": listing.is_listed,
        "de_minimis_percent": listing.de_minimis if listing.is_listed else None,
        "confirmed": sorted(listing.confirmed),
        "over_threshold": chemical.is_over,
        "expected_over_threshold": chemical.is_expected,
        "stack_basis": chemical.basis(of_stack=True),
        "fugitive_basis": chemical.basis(of_stack=False),
        "form_a_allowed": form_a(report, chemical).is_allowed if must_report else None,
    }
