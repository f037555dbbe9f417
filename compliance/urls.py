from django.urls import path

from compliance.views import dashboard, exceedances, month, months, permit, permit_form, sources

urlpatterns = [
    path("", dashboard.dashboard, name="dashboard"),
    path("standing/<month:month>/", dashboard.dashboard, name="standing"),
    path("months/", months.month_list, name="months"),
    path("months/<month:month>/", month.month_page, name="month"),
    path("months/<month:month>/preview/", month.month_preview, name="month-preview"),
    path("lines/", sources.source_list, name="sources"),
    path("form/", permit_form.form_page, name="form"),
    path("form/workbook/", permit_form.form_page, {"as_workbook": True}, name="workbook"),
    path("exceedances/", exceedances.exceedance_list, name="exceedances"),
    path("exceedances/<month:month>/", exceedances.exceedance, name="exceedance"),
    path("set-up/", permit.edit_installation, name="installation"),
    path("set-up/delete/", permit.delete_installation, name="delete-installation"),
    path("set-up/limits/", permit.limit_list, name="limits"),
    path("set-up/limits/new/", permit.edit_limit, name="new-limit"),
    path("set-up/limits/<int:pk>/", permit.edit_limit, name="edit-limit"),
    path("set-up/limits/<int:pk>/delete/", permit.delete_limit, name="delete-limit"),
]
