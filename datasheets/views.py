from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.faults import Problem
from common.web.pages import posted
from datasheets import services
from datasheets.core.draft import Draft, Found
from datasheets.core.read import check_size, read_sds
from datasheets.forms import DraftForm, UploadForm
from datasheets.models import Upload
from installations.models import Installation
from materials.class_forms import CLASS
from materials.core.hap_list import HapList
from materials.core.sds import Material
from materials.services.classes import caps_content, kinds_limited_by_class, uses_classes
from materials.services.loading import load_hap_list, load_materials


@needs(Role.DATA_ENTRY)
def read_sheet(request: HttpRequest, installation: Installation) -> HttpResponse:
    """The page that takes an SDS, or with `sheet` the page that confirms it."""
    if number := request.POST.get("sheet") or request.GET.get("sheet"):
        is_number = number.isascii() and number.isdigit() and len(number) < 10
        if is_number and (upload := installation.uploaded_sheets.filter(pk=number).first()):
            return _confirm(request, installation, upload)
        messages.warning(
            request,
            (
                f"That SDS is already saved, or waited over {services.DAYS_HELD} days. If it is not under "
                "Materials, read it again."
            ),
        )
        return redirect(installation.url("read-sds"))
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        file = form.cleaned_data["file"]
        with form.checking("file" if file else "text"):
            check_size(file.size if file else 0)
            content = file.read() if file else form.cleaned_data["text"].encode(errors="replace")
            read_sds(
                content, load_hap_list(installation)
            )  # so that a refusal shows here, and nothing is held
            upload = services.hold(installation, file.name if file else "", content)
            return redirect(f"{installation.url('read-sds')}?sheet={upload.pk}")
    return render(request, "datasheets/upload.html", {"form": form})


def _confirm(request: HttpRequest, installation: Installation, upload: Upload) -> HttpResponse:
    form = _form(posted(request), installation, bytes(upload.content))
    if uses_classes(installation) and not form.chosen:
        form.ask_class(kinds_limited_by_class(installation))
    if form.is_valid() and not form.has_new_question:
        with form.checking():
            if form.chosen:
                row = services.confirm_revision(
                    upload, installation.materials.get(pk=str(form.chosen.pk)), form.revision
                )
            else:
                typed = form.cleaned_data
                row = services.confirm_material(
                    upload, typed["name"], typed["kind"], form.revision, typed.get(CLASS) or ""
                )
            done = f"The {row} is saved for {row.material}" if form.chosen else f"{row.material} is added"
            messages.success(request, f"{done}{f', and {upload} is attached' if upload.name else ''}.")
            return redirect(f"{row.material.get_absolute_url()}?sds={row.pk}")
    context = {"form": form, "draft": form.draft, "upload": upload, "back": installation.url("materials")}
    context |= {"title": "Check what was read", "has_caps": caps_content(installation)}
    return render(request, "datasheets/draft.html", context)


@needs(Role.DATA_ENTRY)
@require_POST
def compare_sheet(request: HttpRequest, installation: Installation) -> HttpResponse:
    """What would change, and what looks odd, as the boxes now stand. Stores nothing."""
    hap_list = load_hap_list(installation)
    form = DraftForm(
        request.POST,
        hap_list,
        _with_an_sds(installation, hap_list),
        Draft(Found(request.POST.get("product", ""))),
    )
    return render(request, "datasheets/changes.html", {"form": form})


def _form(data: QueryDict | None, installation: Installation, content: bytes) -> DraftForm:
    hap_list = load_hap_list(installation)
    try:
        draft = read_sds(content, hap_list)
    except (
        Problem
    ) as problem:  # it was read once, so a busy machine ran out of time; what was typed must stay
        draft = Draft(notes=(str(problem),))
    return DraftForm(data, hap_list, _with_an_sds(installation, hap_list), draft)


def _with_an_sds(installation: Installation, hap_list: HapList) -> list[Material]:
    return [each for each in load_materials(installation, hap_list).values() if not each.blend]
