from django.apps import AppConfig


class InspectionConfig(AppConfig):
    name = "inspection"

    def ready(self) -> None:
        from compliance.services.review import reviewed
        from inspection.services.amending import guard_signed_months, note_plant
        from installations.changes import about_to_change

        about_to_change.connect(note_plant)
        reviewed.connect(guard_signed_months)
