"""Check the database, recalculate the signed months, and check their seals."""

from argparse import ArgumentParser, Namespace

from common.words import counted
from common.zones import in_zone
from hapledger.database import find_installation, open_database

MISMATCH = 3
EXAMPLES = ["hapledger verify", "hapledger verify --installation 000-0001"]
STATUSES = {MISMATCH: "a signed month or a document is not as it was"}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--installation", metavar="ID", help="default: all of them")


def run(arguments: Namespace) -> int:
    open_database()
    from backups.damage import check_rows
    from common.web.database import consistent_read
    from inspection.services.verifying import mismatches
    from installations.models import Installation

    check_rows()
    status = 0
    chosen = (
        [find_installation(arguments.installation)]
        if arguments.installation
        else list(Installation.objects.all())
    )
    for installation in chosen:
        with consistent_read(), in_zone(installation.time_zone):
            found, seals = (
                mismatches(installation),
                list(installation.versions.values_list("digest", flat=True)),
            )
        verdict = "MISMATCH" if found else "all as signed" if seals else "nothing to check"
        print(
            f"{installation.name} ({installation.code}): {counted(len(seals), 'signed version')}, {verdict}."
        )
        for line in found or [f"Latest seal: {seal}" for seal in seals[-1:]]:
            print(f"  {line}")
        status = MISMATCH if found else status
    if not chosen:
        print("The database has no installations.")
    return status
