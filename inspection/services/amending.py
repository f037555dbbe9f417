"""Nothing alters a signed month unless someone has seen the before and after, and given a reason."""

from dataclasses import dataclass
from typing import Any

from common.faults import Refused
from common.months import Month
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from inspection.core.facts import Difference, Facts, differences, facts_of
from inspection.core.frozen import frozen_plant
from inspection.models import Version
from inspection.services.signing import add_version, digest_of, latest_versions
from installations.actor import current_actor
from installations.changes import changing
from installations.models import Installation


@dataclass(frozen=True)
class Alteration:
    month: Month
    differences: list[Difference]
    is_recalculation: bool  # the records are as signed, and this release reads them differently


class NeedsReason(Exception):
    """The change was undone. It goes through when repeated with a reason and this digest."""

    def __init__(self, installation: Installation, alterations: list[Alteration]) -> None:
        self.installation, self.alterations = installation, alterations
        self.digest = digest_of(alterations)


def alterations(installation: Installation, plant: Plant) -> list[Alteration]:
    found = []
    for month, version in sorted(latest_versions(installation).items()):
        standing = Standing(plant, month)
        now = facts_of(standing, version.facts)
        if now != version.facts:
            changed = differences(version.facts, facts_of(standing))  # all that the new version will hold
            found.append(Alteration(month, changed, is_recalculation=recalculated(version) == now))
    return found


def recalculated(version: Version) -> Facts | None:
    """From the frozen inputs; None if this release refuses them."""
    try:
        return facts_of(Standing(frozen_plant(version.frozen), version.month), version.facts)
    except Refused:
        return None


def guard_signed_months(installation: Installation, plant: Plant, changes: list[str], **_: Any) -> None:
    # What a new release alters waits for an approver, and does not hold up unrelated work meanwhile.
    if changes:
        _amend(installation, plant, caused_by_changes(installation, plant))


def caused_by_changes(installation: Installation, plant: Plant) -> list[Alteration]:
    return [each for each in alterations(installation, plant) if not each.is_recalculation]


def accept_alterations(installation: Installation) -> None:
    """Those that no change in the app made: a new release's, or an edit made in the database itself."""
    with changing(installation):
        plant = load_plant(installation)
        _amend(installation, plant, alterations(installation, plant))


def check_agreed(installation: Installation, altered: list[Alteration]) -> None:
    if altered:
        actor, pending = current_actor(), NeedsReason(installation, altered)
        if not (actor.agrees_to_amend(installation, pending.digest) and actor.reason):
            raise pending


def _amend(installation: Installation, plant: Plant, altered: list[Alteration]) -> None:
    check_agreed(installation, altered)
    for each in altered:
        add_version(installation, plant, each.month)
