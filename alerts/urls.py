from django.urls import path

from alerts import views

urlpatterns = [
    path("due/alerts/", views.alert_list, name="alerts"),
    path("set-up/alerts/", views.alert_settings, name="alert-settings"),
]
