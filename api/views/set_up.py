"""Reading what a usage line can name."""

from typing import Any

from django.http import HttpRequest
from ninja import Router

from api.access import installation_for, token_of
from api.schemas import set_up as schemas
from api.schemas.common import Error, answers
from api.views.parameters import IN_INSTALLATION, InstallationId, query
from common.months import Month, today
from common.web.database import consistent_read
from compliance.core.limits import Limit, in_force
from compliance.services.loading import load_plant
from emissions.core.methods import OwnMethod
from emissions.core.warnings import revision_warnings
from emissions.services.loading import load_methods, load_point
from materials.core.sds import Material, Revision
from materials.services.loading import load_hap_list, load_materials

router = Router(tags=["Set-up"])


@router.get(
    "/installations",
    response={200: list[schemas.Installation], 401: Error, 422: Error},
    summary="List your installations",
)
def list_installations(request: HttpRequest) -> list[dict[str, Any]]:
    query(request).check()
    owner = token_of(request).owner
    return [
        {
            "id": each.code,
            "name": each.name,
            "permit_number": each.permit_number,
            "first_month": str(each.first_month),
            "employees": each.employees,
            "role": owner.role_in(each),
        }
        for each in owner.installations()
    ]


@router.get(
    f"{IN_INSTALLATION}/emission-points",
    response=answers(list[schemas.EmissionPoint]),
    summary="List the emission points",
)
def list_emission_points(request: HttpRequest, installation: InstallationId) -> list[dict[str, Any]]:
    found = installation_for(request, installation)
    query(request).check()
    with consistent_read():
        methods = load_methods(found)
        points = [load_point(row, methods) for row in found.points.prefetch_related("refits")]
    return [
        vars(point.at(Month.of(today())))
        | {"id": point.code, "changes": [vars(each) for each in (point, *point.refits)]}
        for point in points
    ]


@router.get(
    f"{IN_INSTALLATION}/methods",
    response=answers(list[schemas.Method]),
    summary="List the methods, with the plant's own",
)
def list_methods(request: HttpRequest, installation: InstallationId) -> list[dict[str, Any]]:
    found = installation_for(request, installation)
    query(request).check()
    return [
        {
            "name": method.value,
            "label": method.shop_name,
            "own": isinstance(method, OwnMethod),
            "factors": [
                vars(each) | {"pollutant": each.pollutant.name}
                for each in (method.factors if isinstance(method, OwnMethod) else ())
            ],
        }
        for method in load_methods(found).meanings
    ]


@router.get(f"{IN_INSTALLATION}/limits", response=answers(list[schemas.Limit]), summary="List the limits")
def list_limits(request: HttpRequest, installation: InstallationId) -> list[dict[str, Any]]:
    """Past and future ones too. A month's status has the value of each that is in force."""
    found = installation_for(request, installation)
    query(request).check()
    limits = load_plant(found, lambda *_: ()).permit.limits
    current = in_force(limits, Month.of(today()))
    return [_limit(each) | {"in_force": each in current} for each in limits]


def _limit(limit: Limit) -> dict[str, Any]:
    return {
        **{
            name: getattr(limit, name)
            for name in ("name", "measure", "comparison", "amount", "citation", "sentence")
        },
        **{
            name: value and str(value)
            for name in ("pollutant", "unit", "period", "from_month", "to_month")
            for value in [getattr(limit, name)]
        },
        "materials": limit.lines.materials,
        "methods": sorted(limit.lines.methods),
        "emission_points": sorted(limit.scope),
    }


@router.get(
    f"{IN_INSTALLATION}/materials",
    response=answers(list[schemas.Material]),
    summary="List the materials, with SDS revisions and HAPs",
    by_alias=True,
)
def list_materials(request: HttpRequest, installation: InstallationId) -> list[dict[str, Any]]:
    found = installation_for(request, installation)
    query(request).check()
    with consistent_read():
        materials = load_materials(found, load_hap_list(found))
    return [
        vars(material)
        | {"recipe": material.blend and material.blend.recipe, "class": material.material_class or None}
        | {"revisions": [_revision(material, each) for each in material.revisions]}
        for material in materials.values()
    ]


def _revision(material: Material, revision: Revision) -> dict[str, Any]:
    return vars(revision) | {
        "density_lb_per_gal": revision.own_lb_per_gal,
        "ingredients": [
            {
                "name": each.chemical,
                "cas": each.cas or None,
                "printed": each.printed,
                "percent": each.percent,
                "haps": [hap.name for hap in each.identity.haps],
            }
            for each in revision.ingredients
        ],
        "haps": [
            {"name": each.hap.name, "cas": each.hap.cas, "percent": each.percent}
            for each in revision.contents
        ],
        "warnings": list(revision_warnings(material, revision)),
    }
