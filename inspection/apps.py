from django.apps import AppConfig


class InspectionConfig(AppConfig):
    name = "inspection"

    def ready(self) -> None:
        from compliance.services.review import reviewed
        from inspection.services.amending import guard_signed_months

        reviewed.connect(guard_signed_months)
