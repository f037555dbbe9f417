from django.urls import path

from datasheets import views

urlpatterns = [
    path("materials/read-sds/", views.read_sheet, name="read-sds"),
    path("materials/read-sds/compare/", views.compare_sheet, name="compare-sds"),
]
