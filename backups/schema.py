"""The database's tables as some set of migrations left them."""

from collections.abc import Iterable

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import BinaryField, Model

FORMAT = 1
# Left out: sessions, failed sign-ins, and the tables that Django fills by itself.
KEPT_APPS = {
    "installations",
    "mail",
    "accounts",
    "materials",
    "emissions",
    "documents",
    "compliance",
    "periodic",
    "alerts",
    "inspection",
    "datasheets",
    "planning",
    "intake",
    "api",
}

Migration = tuple[str, str]


def applied_migrations() -> set[Migration]:
    return set(MigrationRecorder(connection).applied_migrations())


def known_migrations() -> set[Migration]:
    return set(MigrationLoader(None).graph.nodes)


def ours(migrations: Iterable[Migration]) -> list[Migration]:
    return sorted(each for each in migrations if each[0] in KEPT_APPS)


def models_at(migrations: Iterable[Migration]) -> list[type[Model]]:
    nodes = sorted(migrations)
    return list(MigrationLoader(None).project_state(nodes).apps.get_models()) if nodes else []


def kept_models(migrations: Iterable[Migration]) -> list[type[Model]]:
    return [model for model in models_at(ours(migrations)) if model._meta.app_label in KEPT_APPS]


def holds_records() -> bool:
    return any(
        model._default_manager.exists() for model in kept_models(applied_migrations() & known_migrations())
    )


def table_name(model: type[Model]) -> str:
    return f"tables/{model._meta.label_lower}.jsonl"


def rows_at_once(model: type[Model]) -> int:
    """Attached files are held in memory one at a time."""
    return 1 if any(isinstance(field, BinaryField) for field in model._meta.fields) else 200
