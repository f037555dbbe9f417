"""The report's JSON (`compliance.reports.as_json`), typed."""

from datetime import date
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from api.schemas.common import MonthText, Number
from compliance.core.check import Status


def _without_placeholders(schema: dict[str, Any]) -> None:
    schema.pop("additionalProperties", None)


class _Part(BaseModel):
    # A key that the report gains is passed on. Saying so in the schema would put invented keys in the examples.
    model_config = ConfigDict(extra="allow", json_schema_extra=_without_placeholders)


class Permit(_Part):
    name: str
    id: str
    permit_number: str


class Hap(_Part):
    name: str
    cas: str | None


class Total(_Part):
    month_lb: Number
    rolling_tons: Number


class HapTotal(Total, Hap):
    pass


class VocTotal(Total):
    estimate: bool


class LineVoc(_Part):
    emitted_lb: Number
    percent: Number
    lb_per_lb: Number
    estimate: bool


class LimitCheck(_Part):
    pollutant: str
    hap: str | None = Field(description="Null for the combined total.")
    emission_points: list[str] = Field(description="Empty for the whole installation.")
    comparison: str
    limit_tons: Number
    rolling_tons: Number
    worst_case_tons: Number = Field(description="With every open doubt at its worst.")
    estimate: bool
    status: Status


class Doubt(_Part):
    question: str
    months: list[MonthText]
    worst_case_lb: Number | None = Field(description="What it could add to the 12 months. Null if not known.")
    topic: str


class Release(Hap):
    emitted_lb: Number


class Emission(Release):
    percent: Number
    lb_per_lb: Number
    lb_per_gal: Number | None
    source: str


class LineEmissions(_Part):
    emission_point: str
    material: str
    method: str
    throughput_lb: Number
    haps: list[Emission]
    voc: LineVoc


class SsmEvent(_Part):
    date: date
    emission_point: str
    haps: list[Release]


class MonthStatus(BaseModel):
    installation: Permit
    month: MonthText
    window: list[MonthText] = Field(description="The first and last of the 12 months.")
    status: Status = Field(description="`incomplete` does not mean that it complies; the warnings say why.")
    missing_months: list[MonthText]
    report_due: date | None = Field(description="For an exceedance, the last day to tell the agency.")
    limits: list[LimitCheck]
    doubts: list[Doubt] = Field(description="What the record cannot vouch for.")
    warnings: list[str]


class Totals(MonthStatus, _Part):
    haps: list[HapTotal]
    combined: Total
    voc: VocTotal
    lines: list[LineEmissions]
    ssm: list[SsmEvent]
