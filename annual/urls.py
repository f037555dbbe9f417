from django.urls import path

from annual.views import filings, inputs, thresholds, tri

AS_WORKBOOK = {"as_workbook": True}

urlpatterns = [
    path("annual/", filings.inventory, name="inventory"),
    path("annual/workbook/", filings.inventory, AS_WORKBOOK, name="inventory-workbook"),
    path("annual/county/", filings.county_form, name="county-form"),
    path("annual/county/workbook/", filings.county_form, AS_WORKBOOK, name="county-workbook"),
    path("annual/potential/", filings.potential, name="potential"),
    path("annual/potential/workbook/", filings.potential, AS_WORKBOOK, name="potential-workbook"),
    path("annual/tri/", tri.worksheet, name="tri"),
    path("annual/tri/workbook/", tri.worksheet, AS_WORKBOOK, name="tri-workbook"),
    path("annual/tri/answers/", tri.answers, name="tri-answers"),
    path("annual/inputs/", inputs.input_lists, name="potential-inputs"),
    path("annual/rates/new/", inputs.edit_design_rate, name="new-design-rate"),
    path("annual/rates/<int:pk>/", inputs.edit_design_rate, name="edit-design-rate"),
    path("annual/rates/<int:pk>/delete/", inputs.delete_design_rate, name="delete-design-rate"),
    path("annual/dust/new/", inputs.edit_dust_source, name="new-dust-source"),
    path("annual/dust/<int:pk>/", inputs.edit_dust_source, name="edit-dust-source"),
    path("annual/dust/<int:pk>/delete/", inputs.delete_dust_source, name="delete-dust-source"),
    path("annual/dust/activity/", inputs.dust_activity, name="dust-activity"),
    path("annual/threshold/", thresholds.edit_threshold, name="threshold"),
    path("annual/threshold/delete/", thresholds.delete_threshold, name="delete-threshold"),
    path("annual/threshold/restore/", thresholds.restore_thresholds, name="restore-thresholds"),
]
