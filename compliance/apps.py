from django.apps import AppConfig


class ComplianceConfig(AppConfig):
    name = "compliance"

    def ready(self) -> None:
        from compliance.services.review import review_change
        from installations.changes import changed

        changed.connect(review_change)
