"""Starting Django for a command, with the database created or brought up to date."""

import os
from typing import TYPE_CHECKING

import django
from dj_database_url import ParseError, UnknownSchemeError
from django.core.management import call_command
from django.db import DatabaseError

from common.faults import quoted, refuse
from common.words import listed

if TYPE_CHECKING:
    from installations.models import Installation

ELSEWHERE = "Set HAPLEDGER_DATA to a folder that you can write to."


def open_database(upgrade: bool = True) -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hapledger.settings")
    try:
        django.setup()
        from backups.schema import applied_migrations, known_migrations, ours

        applied, known = applied_migrations(), known_migrations()
        if set(ours(applied)) - known:
            raise refuse("The database", "A newer HAP Ledger has upgraded it.", "Upgrade this one.")
        if upgrade and known - applied:
            call_command("migrate", interactive=False, verbosity=0)
    except (ParseError, UnknownSchemeError):
        remedy = "Write it like postgres://user:password@host/name."
        raise refuse("DATABASE_URL", "It is not a database's address.", remedy) from None
    except OSError as error:
        raise refuse(
            str(error.filename), f"The data folder cannot be used ({error.strerror}).", ELSEWHERE
        ) from None
    except DatabaseError as error:
        remedy = "Check DATABASE_URL if it is set; if the file is damaged, restore a backup into a new data folder."
        raise refuse(
            "The database", f"It cannot be opened ({' '.join(str(error).split())}).", remedy
        ) from None


def find_installation(code: str) -> "Installation":
    open_database()
    from installations.models import Installation

    if found := Installation.objects.filter(code=code).first():
        return found
    known = listed((f"{each.code} ({each.name})" for each in Installation.objects.all()), "or")
    remedy = f"Use {known}." if known else "The database has none yet: import a plant file first."
    raise refuse("--installation", f"No installation has the ID {quoted(code)}.", remedy)
