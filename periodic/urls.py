from django.urls import path

from compliance.views.duties import edit_duty
from periodic.views import checks, report

urlpatterns = [
    path("due/duties/new-report/", edit_duty, {"is_report": True}, name="new-recurring-report"),
    path("due/duties/report/", report.report_page, name="periodic-report"),
    path("due/duties/report/workbook/", report.report_page, {"as_workbook": True}, name="periodic-workbook"),
    path("due/duties/checks/", checks.checklist_page, name="checklist"),
    path("due/duties/checks/new/", checks.edit_check, name="new-check"),
    path("due/duties/checks/usual/", checks.start_usual, name="usual-checks"),
    path("due/duties/checks/<int:pk>/", checks.log_page, name="log-of-check"),
    path("due/duties/checks/<int:pk>/edit/", checks.edit_check, name="edit-check"),
    path("due/duties/checks/<int:pk>/delete/", checks.delete_check, name="delete-check"),
    path("due/duties/checks/<int:pk>/strike/", checks.strike, name="strike-from-check"),
    path("due/duties/checks/<int:pk>/deviations/", report.explain_page, name="explain-check"),
]
