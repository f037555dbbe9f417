"""What belongs to the whole site: its mail server and its backups."""

from django.contrib import messages
from django.db import connection
from django.http import FileResponse, Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import reverse

from accounts.access import needs_site_administrator
from alerts.services.sending import unsent
from backups import automatic
from backups.checking import NotReadBack
from backups.forms import SecondFolderForm
from backups.health import in_words
from backups.overview import folder_rows
from backups.telling import back_up_now
from backups.writing import write_checked_backup
from common.faults import Refused
from common.months import today
from common.web.pages import download_written, form_page, posted
from mail.forms import MailForm
from mail.models import MailSettings
from mail.sending import NotSent, send
from mail.setup import is_set_by_environment, mail_server


@needs_site_administrator
def site_settings(request: HttpRequest) -> HttpResponseBase:
    is_for_backups = "backups" in request.POST
    folder_form = SecondFolderForm(request.POST if is_for_backups else None)
    if is_for_backups and _saved_and_backed_up(request, folder_form):
        return redirect("site-settings")
    form = MailForm(
        None if is_for_backups else posted(request), MailSettings.current(), request.build_absolute_uri("/")
    )

    def save() -> str:
        form.save()
        messages.success(request, "The mail settings are saved.")
        if "test" in request.POST:
            _send_test(request, form.cleaned_data["test_to"])
        return reverse("site-settings")

    context = {
        "server": mail_server(),
        "from_environment": is_set_by_environment(),
        "unsent": unsent().count(),
        "failed": unsent().exclude(last_error="").last(),
        "backups": [(path.name, path.stat().st_size) for path in automatic.kept_backups()],
        "folder": automatic.folder(),
        "folders": folder_rows(),
        "folder_form": folder_form,
        "database": connection.display_name,
    }
    return form_page(request, form, save, "site_settings.html", **context)


def _saved_and_backed_up(request: HttpRequest, form: SecondFolderForm) -> bool:
    if form.is_valid():
        with form.checking("second_folder"):
            form.save()
    failures = back_up_now(
        automatic.ON_REQUEST
    )  # a second folder that is refused must not cost the first its backup
    if form.errors:
        return False
    if failures:
        messages.error(request, " ".join(failures))
    else:
        where = "in both folders " if form.cleaned_data["second_folder"] else ""
        messages.success(request, f"Everything is backed up. The backup {where}was read back and is good.")
    return True


def _send_test(request: HttpRequest, address: str) -> None:
    try:
        send(address, "A test from HAP Ledger", "If you can read this, HAP Ledger can send you its alerts.\n")
    except NotSent as error:
        messages.error(request, f"The test mail was not sent. {error}")
    else:
        messages.success(request, f"The mail server took a test mail for {address}. Check that it arrives.")


@needs_site_administrator
def download_backup(request: HttpRequest, name: str = "") -> HttpResponseBase:
    """A kept backup by name, or else a new one."""
    if name:
        path = next((each for each in automatic.kept_backups() if each.name == name), None)
        if path is None:
            raise Http404
        return FileResponse(
            path.open("rb"), as_attachment=True, filename=f"hapledger-{name}", content_type="application/zip"
        )
    try:
        return download_written(write_checked_backup, f"hapledger-{today()}.zip")
    except (Refused, OSError, NotReadBack) as error:
        messages.error(request, f"No backup was made. {in_words(error)}")
        return redirect("site-settings")
