"""Signing a month off."""

import hashlib
import json

from common.faults import Problem
from common.months import Month, today
from common.words import counted
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from emissions.services.completeness import mark_month
from inspection.core.facts import facts_of
from inspection.core.frozen import freeze
from inspection.models import Version
from installations.actor import current_actor
from installations.changes import changing
from installations.history import record
from installations.models import Installation


def digest_of(shown: object) -> str:
    """Sent back with a signature or a reason, to prove that it is for what the person saw."""
    return hashlib.sha256(repr(shown).encode()).hexdigest()


def latest_versions(installation: Installation) -> dict[Month, Version]:
    return {version.month: version for version in installation.versions.defer("frozen")}


def check_signable(plant: Plant, month: Month) -> None:
    if month.last_day >= today():
        raise Problem(f"{month.name} has not ended.", "Sign it off once it has.")
    if month not in plant.ledger.months_with_usage:
        raise Problem(f"Nothing is entered for {month.name}.", "Enter it, or declare it idle, first.")
    if doubts := Standing(plant, month).open_doubts:
        raise Problem(
            f"The 12 months to {month.name} have {counted(len(doubts), 'open question')}.",
            f"Answer {'it' if len(doubts) == 1 else 'them'} first.",
        )


def sign_off(installation: Installation, month: Month, seen: str) -> Version:
    with changing(installation):
        plant = load_plant(Installation.objects.get(pk=installation.pk))
        check_signable(plant, month)
        if installation.versions.filter(month=month).exists():
            raise Problem(
                f"{month.name} is already signed off.", "To change it, correct the record and give a reason."
            )
        if seen != digest_of(facts_of(Standing(plant, month))):
            raise Problem(
                f"The figures for {month.name} changed while you were reading.", "Look again, then sign."
            )
        mark_month(installation, month, True)
        return add_version(installation, plant, month)


def add_version(installation: Installation, plant: Plant, month: Month) -> Version:
    """Inside `changing`."""
    actor, number = current_actor(), installation.versions.filter(month=month).count() + 1
    version = Version(
        installation=installation,
        month=month,
        number=number,
        who=actor.name,
        reason=actor.reason if number > 1 else "",
        facts_text=json.dumps(facts_of(Standing(plant, month))),
        frozen=freeze(plant, month),
    )
    version.digest = version.digest_after(installation.versions.values_list("digest", flat=True).last() or "")
    version.save()
    did = f"Signed off {month.name}" if number == 1 else f"Amended {month.name}, making version {number}"
    record(installation.pk, f"{did}. Its seal is {version.digest[:16]}.", month)
    return version
