"""What every answer is built from, and the shape of an error."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, Field, WithJsonSchema

from api.faults import Code

Number = Annotated[Decimal, WithJsonSchema({"type": "number"})]
MonthText = Annotated[str, Field(examples=["2026-08"])]


class Fault(BaseModel):
    cause: str
    remedy: str
    field: str | None
    line: int | None = Field(description="The place in the list that was sent, counted from 1.")


class Difference(BaseModel):
    label: str
    before: str
    after: str


class SignedMonth(BaseModel):
    month: MonthText
    differences: list[Difference]


class Error(BaseModel):
    """The shape of every answer that is not a success."""

    error: Code
    faults: list[Fault]
    signed_months: list[SignedMonth] = Field(description="Empty unless the error is `signed_month`.")
    digest: str | None = Field(description="Of those differences.")


def answers(success: Any, *errors: int) -> dict[int, Any]:
    return {200: success} | dict.fromkeys(sorted({401, 404, 409, 422, *errors}), Error)
