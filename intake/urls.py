from django.urls import path

from intake.views import batches, steps

urlpatterns = [
    path("months/import/", batches.import_usage, name="import-usage"),
    path("months/import/template/", batches.template, name="usage-template"),
    path("months/import/<int:pk>/", batches.batch_page, name="batch"),
    path("months/import/<int:pk>/file/", batches.original, name="download-batch"),
    path("months/import/<int:pk>/columns/", steps.columns, name="columns-of-batch"),
    path("months/import/<int:pk>/names/", steps.names, name="names-of-batch"),
    path("months/import/<int:pk>/preview/", steps.preview, name="preview-of-batch"),
    path("months/import/<int:pk>/undo/", batches.undo, name="undo-batch"),
    path("months/import/<int:pk>/discard/", batches.discard, name="discard-batch"),
]
