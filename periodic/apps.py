from django.apps import AppConfig


class PeriodicConfig(AppConfig):
    name = "periodic"

    def ready(self) -> None:
        from compliance.services.duties import report_sent
        from compliance.services.rule_duties import checks_wanted
        from periodic.services.checks import add_practices
        from periodic.services.copies import keep_copy

        report_sent.connect(keep_copy)
        checks_wanted.connect(add_practices)
