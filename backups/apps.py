from django.apps import AppConfig, apps
from django.db.models.signals import pre_migrate


class BackupsConfig(AppConfig):
    name = "backups"

    def ready(self) -> None:
        from backups.automatic import back_up_before_migrating

        # The signal is sent once for each app with models; any one of them will do.
        pre_migrate.connect(back_up_before_migrating, sender=apps.get_app_config("installations"))
