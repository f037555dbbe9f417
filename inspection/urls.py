from django.urls import path

from inspection.views import records, sign_off

urlpatterns = [
    path("records/", sign_off.sign_off_list, name="sign-offs"),
    path("records/months/<month:month>/", sign_off.sign_off, name="sign-off"),
    path("records/months/accept/", sign_off.accept_alterations, name="accept-alterations"),
    path("records/versions/<int:pk>/", sign_off.version_page, name="version"),
    path(
        "records/versions/<int:pk>/workbook/",
        sign_off.version_page,
        {"as_workbook": True},
        name="download-version",
    ),
    path("records/history/", records.history, name="history"),
    path("records/bundle/", records.bundle, name="bundle"),
    path("records/bundle/file/", records.bundle, {"as_file": True}, name="bundle-file"),
]
