from django.apps import AppConfig


class PeriodicConfig(AppConfig):
    name = "periodic"

    def ready(self) -> None:
        from compliance.services.duties import report_sent
        from periodic.services.copies import keep_copy

        report_sent.connect(keep_copy)
