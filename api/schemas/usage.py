"""A month's usage, and the answer to a change in it."""

import datetime

from pydantic import BaseModel, Field

from api.schemas.common import MonthText, Number
from api.schemas.totals import MonthStatus
from api.services.usage import Outcome
from emissions.core.methods import Cure


class Day(BaseModel):
    date: datetime.date
    quantity: Number


class UsageLine(BaseModel):
    key: str | None = Field(description="Null for a line that a person entered, imported or changed.")
    month: MonthText
    emission_point: str
    material: str
    quantity: Number
    unit: str
    method: str | None = Field(description="Null follows the point's.")
    cure: Cure
    note: str
    days: list[Day] = Field(description="The part of the quantity that is dated.")
    worked_out_from: str | None = Field(
        description="The stock count or the percent of resin, if it was not typed."
    )


class MonthUsage(BaseModel):
    month: MonthText
    missing: bool = Field(description="Nothing is entered, which is not the same as zero.")
    signed: bool
    complete: bool = Field(description="It is entered, and nothing is in doubt about its being whole.")
    lines: list[UsageLine]


class LineOutcome(BaseModel):
    key: str
    outcome: Outcome = Field(
        description="`overridden`: a person has since changed or removed the line, and that stands."
    )


class Receipt(BaseModel):
    lines: list[LineOutcome] = Field(description="In the order sent.")
    months: list[MonthStatus] = Field(
        description="Each month named, and the dashboard's month; oldest first."
    )
    notes: list[str] = Field(description="What else the change did, such as dropping a line's dates.")
