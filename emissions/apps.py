from django.apps import AppConfig
from django.db.models.signals import pre_delete


class EmissionsConfig(AppConfig):
    name = "emissions"

    def ready(self) -> None:
        from emissions.services.retention import guard_material
        from materials.models import Material

        pre_delete.connect(guard_material, Material)
