from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.models import Role
from common.tables.limits import MB
from common.web.pages import attempt, download, form_page, posted
from documents import services
from documents.file_names import safe_name
from documents.forms import DescriptionForm, DocumentForm, subject_key
from documents.tables import DocumentFilter, DocumentTable
from installations.models import Installation


@needs(Role.VIEWER)
def document_list(request: HttpRequest, installation: Installation) -> HttpResponse:
    stored = installation.documents.select_related("revision__material", "point")
    chosen = DocumentFilter(request.GET, stored)
    table = DocumentTable.shown(request, list(chosen.qs), empty_text="No document matches.")
    return render(
        request, "documents/list.html", {"table": table, "filters": chosen.form, "has_any": stored.exists()}
    )


@needs(Role.DATA_ENTRY)
def new_document(request: HttpRequest, installation: Installation) -> HttpResponse:
    form = DocumentForm(installation, posted(request), request.FILES or None, initial=request.GET.dict())
    back = installation.url("documents")

    def save() -> str:
        typed = form.cleaned_data
        data = typed["file"].read(services.MOST_MB * MB + 1)
        document = services.attach(
            installation, typed["kind"], typed["file"].name, data, typed["subject"], typed["note"]
        )
        messages.success(request, f"{document} is attached.")
        return back

    return form_page(request, form, save, title="Attach a document", back=back)


@needs(Role.VIEWER, to_change=Role.DATA_ENTRY)
def document_page(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    document = get_object_or_404(installation.documents, pk=pk)
    initial = vars(document) | {"subject": subject_key(document.revision or document.point)}
    form, until = (
        DescriptionForm(installation, posted(request), initial=initial),
        services.keep_until(document),
    )

    if document.month:
        form.of_a_manifest(document.subject)

    def save() -> str:
        services.describe(document, **form.cleaned_data)
        messages.success(request, f"{document} is saved.")
        return installation.url("documents")

    return form_page(request, form, save, "documents/document.html", document=document, keep_until=until)


@needs(Role.VIEWER)
def download_document(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    """Never as the type it claims to be, so that the browser saves it and does not run it."""
    document = get_object_or_404(installation.documents, pk=pk)
    response = download(bytes(document.content.data), "application/octet-stream", *safe_name(document.name))
    response["Content-Security-Policy"] = "sandbox; default-src 'none'"
    return response


@needs(Role.ADMINISTRATOR)
@require_POST
def delete_document(request: HttpRequest, installation: Installation, pk: int) -> HttpResponse:
    document = get_object_or_404(installation.documents, pk=pk)
    attempt(request, lambda: services.delete(document), f"{document} is deleted.")
    return redirect(installation.url("documents"))
