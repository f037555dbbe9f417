"""A month's days and hours of operation, and its waste."""

from pydantic import BaseModel, Field

from api.schemas.common import MonthText, Number
from api.schemas.totals import MonthStatus


class PointOperation(BaseModel):
    emission_point: str
    days: Number | None = Field(description="Null is unknown, and never zero.")
    hours: Number | None


class MonthOperation(BaseModel):
    month: MonthText
    points: list[PointOperation] = Field(description="Those with a figure on record.")
    status: MonthStatus


class Shipment(BaseModel):
    emission_point: str
    material: str
    quantity: Number
    unit: str
    percent: Number
    manifest: str


class MonthWaste(BaseModel):
    month: MonthText
    credited: bool = Field(description="Whether the permit lets waste be subtracted.")
    shipments: list[Shipment]
    status: MonthStatus
