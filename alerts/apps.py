from django.apps import AppConfig


class AlertsConfig(AppConfig):
    name = "alerts"

    def ready(self) -> None:
        from alerts.services.raising import raise_alerts
        from compliance.services.review import reviewed

        reviewed.connect(raise_alerts)
