from django.urls import path

from compliance.views import cases, dashboard, duties, limits, month, months, permit, permit_form, sources

urlpatterns = [
    path("", dashboard.dashboard, name="dashboard"),
    path("standing/<month:month>/", dashboard.dashboard, name="standing"),
    path("months/", months.month_list, name="months"),
    path("months/<month:month>/", month.month_page, name="month"),
    path("months/<month:month>/preview/", month.month_preview, name="month-preview"),
    path("lines/", sources.source_list, name="sources"),
    path("form/", permit_form.form_page, name="form"),
    path("form/workbook/", permit_form.form_page, {"as_workbook": True}, name="workbook"),
    path("due/", cases.case_list, name="exceedances"),
    path("due/reports/<month:month>/", cases.case_page, name="exceedance"),
    path("due/reports/<month:month>/letter/", cases.letter, name="letter"),
    path("due/reports/<month:month>/filed/", cases.file_report, name="file-report"),
    path("due/duties/", duties.duty_list, name="duties"),
    path("due/duties/new/", duties.edit_duty, name="new-duty"),
    path("due/duties/<int:pk>/", duties.edit_duty, name="edit-duty"),
    path("due/duties/<int:pk>/done/", duties.finish_duty, name="finish-duty"),
    path("due/duties/<int:pk>/delete/", duties.delete_duty, name="delete-duty"),
    path("due/calendar/", duties.calendar, name="calendar"),
    path("set-up/", permit.edit_installation, name="installation"),
    path("set-up/delete/", permit.delete_installation, name="delete-installation"),
    path("set-up/limits/", limits.limit_list, name="limits"),
    path("set-up/limits/new/", limits.edit_limit, name="new-limit"),
    path("set-up/limits/<int:pk>/", limits.edit_limit, name="edit-limit"),
    path("set-up/limits/<int:pk>/delete/", limits.delete_limit, name="delete-limit"),
]
