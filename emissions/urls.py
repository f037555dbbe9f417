from django.urls import path

from emissions.views import opening_totals, own_factors, points, refits, retention, working

urlpatterns = [
    path("set-up/points/", points.point_list, name="points"),
    path("set-up/points/new/", points.edit_point, name="new-point"),
    path("set-up/points/<int:pk>/", points.edit_point, name="edit-point"),
    path("set-up/points/<int:pk>/delete/", points.delete_point, name="delete-point"),
    path("set-up/points/<int:pk>/changes/new/", refits.edit_refit, name="new-change-of-point"),
    path("set-up/points/<int:pk>/changes/<month:month>/", refits.edit_refit, name="edit-change-of-point"),
    path(
        "set-up/points/<int:pk>/changes/<month:month>/delete/",
        refits.delete_refit,
        name="delete-change-of-point",
    ),
    path("set-up/own-factors/", own_factors.own_factor_list, name="own-factors"),
    path("set-up/own-factors/new/", own_factors.edit_own_method, name="new-own-method"),
    path("set-up/own-factors/<int:pk>/", own_factors.edit_own_method, name="edit-own-method"),
    path("set-up/own-factors/<int:pk>/delete/", own_factors.delete_own_method, name="delete-own-method"),
    path("set-up/opening-totals/", opening_totals.opening_totals, name="opening-totals"),
    path("materials/<int:pk>/", working.material, name="material"),
    path("materials/sds/<int:pk>/delete/", retention.delete_revision, name="delete-revision"),
    path("lines/<int:pk>/", working.line_working, name="line"),
]
