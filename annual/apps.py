from django.apps import AppConfig


class AnnualConfig(AppConfig):
    name = "annual"

    def ready(self) -> None:
        from annual.tri_services import add_tri_duties
        from compliance.services.duties import finding_duties

        finding_duties.connect(add_tri_duties)
