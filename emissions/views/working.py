"""Where a figure comes from: a line's working, and a material's ingredients and factors."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from accounts.access import needs
from accounts.models import Role
from common.months import Month, today
from emissions.core.factors import Process, factors_for
from emissions.core.ledger import Ledger
from emissions.core.methods import Basis, Method
from emissions.core.refitting import refit_at
from emissions.core.warnings import line_warnings, revision_warnings
from emissions.services.loading import load_own_methods, load_records
from emissions.services.usage_rows import usage_rows
from installations.models import Installation
from materials.core.hap_list import MMA, STYRENE
from materials.core.sds import Kind
from materials.services.classes import has_classes, kinds_limited_by_class
from materials.services.loading import load_hap_list, load_material


@needs(Role.VIEWER)
def line_working(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    month = get_object_or_404(installation.usage, pk=pk).month
    rows = usage_rows([installation], lambda *_: [month])[installation.pk]
    records = load_records(installation, load_hap_list(installation), rows)
    line = next((each for each in Ledger(records).lines(month) if each.usage.pk == pk), None)
    if line is None:
        raise Http404
    context = {
        "line": line,
        "refit": refit_at(records.points[line.point.code], month),
        "factors": [(factor, line.emitted.pounds(factor.hap)) for factor in line.factors],
        "warnings": list(line_warnings(line)),
    }
    return render(request, "emissions/line.html", context)


@needs(Role.VIEWER)
def material(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    hap_list = load_hap_list(installation)
    shown = load_material(get_object_or_404(installation.materials, pk=pk), hap_list)
    current = shown.revision_for(Month.of(today()))
    revision = next((each for each in shown.revisions if str(each.pk) == request.GET.get("sds")), current)
    basis = Basis(installation.factor_basis)
    by_method = {
        method: factors_for(shown.kind, revision, Process(method, basis=basis))
        for method in Method
        if method is Method.MASS_BALANCE or (shown.kind.has_methods and method.fits(shown.kind))
    }
    varying = {STYRENE, MMA} if shown.kind.has_methods else set()
    rows = [factor for factors in by_method.values() for factor in factors if factor.hap in varying]
    for own in load_own_methods(installation, hap_list):
        factors = factors_for(shown.kind, revision, Process(own, basis=basis))
        if any(each.own for each in factors) and not (own.is_closed and shown.kind is Kind.GELCOAT):
            rows += [each for each in factors if each.own or each.hap in varying]
    classing = kinds_limited_by_class(installation)
    context = {
        "material": shown,
        "revision": revision,
        "current": current,
        "documents": installation.documents.filter(revision=revision.pk),
        "by_method": rows,
        "any_method": "Any other method" if any(x.hap not in varying for x in rows) else "Any method",
        "asks_class": shown.material_class
        or (shown.kind in classing.offered and (classing or has_classes(installation))),
        # A blend's recipe already says how much it has.
        "shows_filler": (classing.makes_boats and shown.kind is Kind.RESIN)
        or (shown.filler_percent and not shown.blend),
        "is_superseded": shown.revisions.index(revision) < shown.revisions.index(current),
        "whatever_method": [factor for factor in by_method[Method.MASS_BALANCE] if factor.hap not in varying],
        "warnings": list(revision_warnings(shown, revision)),
    }
    return render(request, "emissions/material.html", context)
