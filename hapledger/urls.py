from django.urls import URLPattern, URLResolver, include, path, register_converter

from accounts import urls as accounts
from common.web.converters import MonthConverter
from compliance.views.permit import new_installation
from hapledger.views import overview, site
from planning import urls as planning
from plantfile import views as plantfile

register_converter(MonthConverter, "month")

in_installation: list[URLPattern | URLResolver] = [
    path("", include("compliance.urls")),
    path("", include("emissions.urls")),
    path("", include("materials.urls")),
    path("", include("documents.urls")),
    path("", include("alerts.urls")),
    path("", include("inspection.urls")),
    path("", include("datasheets.urls")),
    path("", include("planning.urls")),
    path("", include("annual.urls")),
    path("", include("periodic.urls")),
    path("", include("intake.urls")),
    path("", include(accounts.in_installation)),
    path("set-up/export/", plantfile.export, name="export"),
]

urlpatterns = [
    path("", overview.home, name="home"),
    path("healthz", overview.healthz, name="healthz"),
    path("", include("accounts.urls")),
    path("", include("api.urls")),
    path("", include(planning.without_a_plant)),
    path("site/", site.site_settings, name="site-settings"),
    path("site/backup/", site.download_backup, name="backup"),
    path("site/backup/<name>", site.download_backup, name="kept-backup"),
    path("plants/", overview.plants, name="plants"),
    path("plants/new/", new_installation, name="new-installation"),
    path("plants/import/", plantfile.import_page, name="import"),
    path("plants/import/template/", plantfile.template, name="import-template"),
    path("plants/demo/", plantfile.demo, name="demo"),
    path("plants/<int:installation>/", include(in_installation)),
]
