"""The report's JSON (`compliance.reports.as_json`), typed."""

from datetime import date
from typing import Any

from pydantic import BaseModel, ConfigDict, Field

from api.schemas.common import MonthText, Number
from compliance.core.check import Status
from compliance.core.measures import Measure


def _without_placeholders(schema: dict[str, Any]) -> None:
    schema.pop("additionalProperties", None)


def _is_none(value: object) -> bool:
    return value is None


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


class Terms(_Part):
    """What a limit is on."""

    name: str
    measure: Measure
    pollutant: str | None = Field(description="Null for hours, and for the usage of whole materials.")
    comparison: str
    unit: str
    period: str
    materials: list[str] = Field(description="By name, kind or class. Empty for all.")
    methods: list[str] = Field(description="Empty for all.")
    emission_points: list[str] = Field(description="Empty for the whole installation.")
    citation: str
    test: str | None = Field(
        default=None, exclude_if=_is_none, description="Only of a federal limit: its test, such as `WWWW c`."
    )


class Group(_Part):
    """Lines that a federal test holds to one amount: an operation, a material, or all of them."""

    name: str
    amount: Number
    value: Number
    status: Status


class Condition(Terms):
    amount: Number = Field(description="Under a federal test, the month's own, weighted by what was used.")
    value: Number = Field(
        description="In the limit's unit. Under a limit on each HAP, the highest; of several groups, the closest."
    )
    worst_case: Number | None = Field(description="With every open doubt at its worst. Null if not known.")
    status: Status
    months: list[MonthText] = Field(description="The first and last that it counts.")
    set_by: str | None = Field(description="The material, day, point, HAP or group that sets the value.")
    groups: list[Group] | None = Field(
        default=None, exclude_if=_is_none, description="Only of a federal limit."
    )


class Doubt(_Part):
    question: str
    months: list[MonthText]
    worst_case_lb: Number | None = Field(
        description="What it could add to the 12 months. Null if not known, or if it is not in pounds emitted."
    )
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
    throughput_lb: Number = Field(description="Before waste.")
    waste_lb: Number = Field(description="What is credited. The emissions are of the rest.")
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
    limits: list[LimitCheck] = Field(description="Only those in tons over 12 months.")
    conditions: list[Condition] = Field(description="One for every limit in force.")
    doubts: list[Doubt] = Field(description="What the record cannot vouch for.")
    warnings: list[str]


class Totals(MonthStatus, _Part):
    haps: list[HapTotal]
    combined: Total
    voc: VocTotal
    lines: list[LineEmissions]
    ssm: list[SsmEvent]
