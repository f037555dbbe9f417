from django.urls import path

from materials.views import blends, classes, hap_list, materials, revisions

urlpatterns = [
    path("materials/", materials.material_list, name="materials"),
    path("materials/new/", materials.new_material, name="new-material"),
    path("materials/blends/new/", blends.new_blend, name="new-blend"),
    path("materials/blends/<int:pk>/edit/", blends.edit_blend, name="edit-blend"),
    path("materials/<int:pk>/edit/", materials.edit_material, name="edit-material"),
    path("materials/<int:pk>/delete/", materials.delete_material, name="delete-material"),
    path("materials/<int:pk>/new-sds/", revisions.new_revision, name="new-revision"),
    path("materials/sds/<int:pk>/edit/", revisions.edit_revision, name="edit-revision"),
    path("materials/sds/check/", revisions.check_ingredients, name="check-ingredients"),
    path("materials/sds/caps/", classes.check_caps, name="check-caps"),
    path("materials/classes/", classes.classes, name="classes"),
    path("materials/haps/", hap_list.hap_list, name="hap-list"),
    path("materials/haps/new/", hap_list.new_chemical, name="new-chemical"),
    path("materials/haps/<int:pk>/delete/", hap_list.delete_chemical, name="delete-chemical"),
]
