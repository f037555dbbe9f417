"""Installations, emission points and materials."""

from datetime import date

from pydantic import BaseModel, Field

from accounts.models import Role
from api.schemas.common import MonthText, Number
from api.schemas.totals import Terms
from materials.core.sds import Kind


class Installation(BaseModel):
    id: str = Field(description="The installation ID, which goes in the other addresses.")
    name: str
    permit_number: str
    first_month: MonthText
    employees: Number | None = Field(description="Full-time equivalents. Null until someone has said.")
    role: Role = Field(description="That of the token's owner.")


class PointChange(BaseModel):
    effective: date | None = Field(
        description="It counts from this date's month. The first holds for all before."
    )
    method: str
    control_percent: Number


class EmissionPoint(BaseModel):
    id: str
    description: str
    method: str = Field(description="Today's, for a line that names none.")
    stack: str
    stack_percent: Number | None = Field(
        description="Of its emissions, what leaves by a duct, vent or hood. Null until someone has said."
    )
    control_percent: Number = Field(description="Today's.")
    retired: bool
    changes: list[PointChange] = Field(description="Oldest first, starting with what it began with.")


class OwnFactor(BaseModel):
    pollutant: str
    factor: Number
    unit: str
    source: str


class Method(BaseModel):
    name: str
    label: str = Field(description="In the shop's words.")
    own: bool
    factors: list[OwnFactor] = Field(description="Of one of the plant's own.")


class Limit(Terms):
    sentence: str
    from_month: MonthText | None
    to_month: MonthText | None
    in_force: bool = Field(description="In the running month.")


class Ingredient(BaseModel):
    name: str
    cas: str | None
    printed: str = Field(description="The percent as the SDS prints it.")
    percent: Number | None = Field(description="The top of the range, or the supplier's certified value.")
    haps: list[str] = Field(description="The listed HAPs that it counts as.")


class HapContent(BaseModel):
    name: str
    cas: str | None
    percent: Number


class Revision(BaseModel):
    effective: date | None
    manufacturer: str
    density_lb_per_gal: Number | None = Field(description="Of what is counted: for a mix, filler and all.")
    neat_lb_per_lb: Number = Field(
        description="The pounds that the percents apply to, in each pound counted. It is 1 except for a blend."
    )
    voc_percent: Number | None
    vsr_factor: Number | None
    ingredients: list[Ingredient]
    haps: list[HapContent]
    warnings: list[str]


class Material(BaseModel):
    name: str
    kind: Kind
    class_: str | None = Field(
        alias="class",
        description="Of a resin or gelcoat, such as tooling, or the use of a cleaner or adhesive. "
        "Null until someone has said.",
    )
    filler_percent: Number | None = Field(
        description="Of a filled resin as applied, by weight. A blend's follows from its recipe."
    )
    retired: bool
    recipe: str | None = Field(description="Of a blend.")
    revisions: list[Revision] = Field(
        description="Oldest first. A month uses the latest dated in or before it."
    )
