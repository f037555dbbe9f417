"""Reading what a usage line can name."""

from typing import Any

from django.http import HttpRequest
from ninja import Router

from api.access import installation_for, token_of
from api.schemas import set_up as schemas
from api.schemas.common import Error, answers
from api.views.parameters import IN_INSTALLATION, InstallationId, query
from common.web.database import consistent_read
from emissions.core.warnings import revision_warnings
from emissions.services.loading import load_point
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
    return [vars(point) | {"id": point.code} for point in map(load_point, found.points.all())]


@router.get(
    f"{IN_INSTALLATION}/materials",
    response=answers(list[schemas.Material]),
    summary="List the materials, with SDS revisions and HAPs",
)
def list_materials(request: HttpRequest, installation: InstallationId) -> list[dict[str, Any]]:
    found = installation_for(request, installation)
    query(request).check()
    with consistent_read():
        materials = load_materials(found, load_hap_list(found))
    return [
        vars(material)
        | {"recipe": material.blend and material.blend.recipe}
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
