from datetime import datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from documents.models import Content
from documents.services import attach
from installations.models import Installation
from tests.pages import submit, words


def upload(client, installation, name="permit.pdf", data=b"%PDF", **typed):
    file = SimpleUploadedFile(name, data, "text/html")
    return submit(client, installation.url("new-document"), {"kind": "permit", "file": file} | typed)


def resin_sds(installation):
    return installation.materials.first().revisions.first()


def test_a_file_comes_back_as_it_went_in_and_is_stored_once(signed_in, small):
    upload(signed_in, small, data=b"\0\xff bytes")
    upload(
        signed_in, small, "Resin SDS.pdf", b"\0\xff bytes", kind="SDS", subject=f"sds-{resin_sds(small).pk}"
    )
    assert (
        signed_in.get(small.url("download-document", small.documents.first().pk)).content == b"\0\xff bytes"
    )
    assert (small.documents.count(), Content.objects.count()) == (2, 1)
    assert "Resin SDS.pdf" in words(signed_in.get(small.materials.first().get_absolute_url()))


def test_the_limit_is_25_mb(signed_in, small):
    assert "over the limit of 50 MB" in words(upload(signed_in, small, data=bytes(50 * 2**20 + 1)))
    upload(signed_in, small, data=bytes(50 * 2**20))
    assert small.documents.count() == 1


@pytest.mark.parametrize(
    ("name", "saved_as"),
    [
        ("page.html", "page.html.txt"),
        ("logo.SVG", "logo.svg.txt"),
        ('..\\a"\r\nX: y.pdf', "a-x-y.pdf"),
        ("=1+1", "11.txt"),
        ("説明.pdf", "document.pdf"),
    ],
)
def test_a_download_is_never_a_page(signed_in, small, name, saved_as):
    document = attach(small, "other", name, b"<script>alert(1)</script>")
    response = signed_in.get(small.url("download-document", document.pk))
    assert response["Content-Disposition"] == f'attachment; filename="{saved_as}"'
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == (
        "application/octet-stream",
        "nosniff",
    )
    assert response["Content-Security-Policy"].startswith("sandbox")


def test_what_a_month_relies_on_is_kept_five_years_past_its_last_window(client_for, small, clock):
    document = attach(small, "SDS", "sds.pdf", b"x", resin_sds(small))
    small.documents.update(added_at=datetime(2025, 11, 3).astimezone())

    def delete_on(*day):
        clock.move_to(datetime(*day, 9).astimezone())
        return words(
            client_for("administrator", small).post(small.url("delete-document", document.pk), follow=True)
        )

    # January 2026 is in rolling totals through December 2026.
    assert "must be kept until December 31, 2031" in delete_on(2031, 12, 31)
    assert "is deleted" in delete_on(2032, 1, 1)
    assert not Content.objects.exists()


def test_a_kept_document_cannot_be_moved_out_of_retention(signed_in, small):
    document = attach(small, "other", "test.pdf", b"x")
    submit(signed_in, small.url("new-point"), code="EP-3", method="manual")
    submit(signed_in, small.url("document", document.pk), subject=f"point-{small.points.last().pk}")
    page = signed_in.post(small.url("delete-document", document.pk), follow=True)
    assert "must be kept until November 30, 2032" in words(page)


def test_nor_can_an_sds_a_month_or_the_plant_be_deleted(signed_in, boats):
    sds = boats.materials.get(name="Laminating resin").revisions.first()
    assert "must be kept until July 31, 2032" in words(
        signed_in.post(boats.url("delete-revision", sds.pk), follow=True)
    )
    assert "must be kept" in words(submit(signed_in, boats.url("month", "2024-12"), {"line-0-DELETE": "on"}))
    assert "must be kept" in words(signed_in.post(boats.url("delete-installation"), follow=True))


def test_the_demo_can_go_whole(signed_in):
    signed_in.post("/plants/demo/")
    demo = Installation.objects.get()
    upload(signed_in, demo)
    submit(signed_in, demo.url("sign-off", "2026-11"))
    signed_in.post(demo.url("delete-installation"))
    assert (Installation.objects.count(), Content.objects.count()) == (0, 0)
