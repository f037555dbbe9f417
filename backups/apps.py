from django.apps import AppConfig, apps
from django.db.models.signals import post_delete, post_save, pre_migrate


class BackupsConfig(AppConfig):
    name = "backups"

    def ready(self) -> None:
        from accounts.models import Membership, User
        from api.services.tokens import revoked
        from backups import access_log
        from backups.automatic import back_up_before_migrating

        # The signal is sent once for each app with models; any one of them will do.
        pre_migrate.connect(back_up_before_migrating, sender=apps.get_app_config("installations"))
        revoked.connect(access_log.token_revoked)
        post_save.connect(access_log.user_saved, User)
        post_delete.connect(access_log.user_deleted, User)
        post_save.connect(access_log.role_saved, Membership)
        post_delete.connect(access_log.role_deleted, Membership)
