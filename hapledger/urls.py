from django.urls import URLPattern, URLResolver, include, path, register_converter

from common.web.converters import MonthConverter
from compliance.views.permit import new_installation
from hapledger import views
from plantfile import views as plantfile

register_converter(MonthConverter, "month")

in_installation: list[URLPattern | URLResolver] = [
    path("", include("compliance.urls")),
    path("", include("emissions.urls")),
    path("", include("materials.urls")),
    path("set-up/export/", plantfile.export, name="export"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.healthz, name="healthz"),
    path("", include("accounts.urls")),
    path("plants/", views.plants, name="plants"),
    path("plants/new/", new_installation, name="new-installation"),
    path("plants/import/", plantfile.import_page, name="import"),
    path("plants/import/template/", plantfile.template, name="import-template"),
    path("plants/demo/", plantfile.demo, name="demo"),
    path("plants/<int:installation>/", include(in_installation)),
]
