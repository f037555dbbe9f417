from django.urls import path

from emissions.views import opening_totals, points, retention, working

urlpatterns = [
    path("set-up/points/", points.point_list, name="points"),
    path("set-up/points/new/", points.edit_point, name="new-point"),
    path("set-up/points/<int:pk>/", points.edit_point, name="edit-point"),
    path("set-up/points/<int:pk>/delete/", points.delete_point, name="delete-point"),
    path("set-up/opening-totals/", opening_totals.opening_totals, name="opening-totals"),
    path("materials/<int:pk>/", working.material, name="material"),
    path("materials/sds/<int:pk>/delete/", retention.delete_revision, name="delete-revision"),
    path("lines/<int:pk>/", working.line_working, name="line"),
]
