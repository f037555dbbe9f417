from django.urls import path

from documents import views

urlpatterns = [
    path("records/documents/", views.document_list, name="documents"),
    path("records/documents/new/", views.new_document, name="new-document"),
    path("records/documents/<int:pk>/", views.document_page, name="document"),
    path("records/documents/<int:pk>/file/", views.download_document, name="download-document"),
    path("records/documents/<int:pk>/delete/", views.delete_document, name="delete-document"),
]
