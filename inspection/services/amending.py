"""No change moves the past unseen: it is made, compared, undone and shown, and goes through when repeated.

A signed month, a limit removed and a HAP that stops counting also need an approver and a reason.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from common.faults import Problem, Refused
from common.months import Month
from compliance.core.plant import Plant
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from inspection.core.facts import Difference, Facts, differences, facts_of
from inspection.core.frozen import frozen_plant
from inspection.core.moves import Move, is_entry, moves
from inspection.core.removals import removals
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
    """The change was undone. It goes through when repeated with this digest, and a reason if it `needs_reason`."""

    def __init__(
        self,
        installation: Installation,
        alterations: list[Alteration],
        moves: Sequence[Move] = (),
        removals: Sequence[str] = (),
        changes: Sequence[str] = (),
    ) -> None:
        self.installation, self.alterations = installation, alterations
        self.moves, self.removals, self.changes = moves, removals, changes
        self.needs_reason = bool(alterations or removals)
        self.is_asked = self.needs_reason or bool(moves)
        self.digest = digest_of((alterations, moves, removals) if moves or removals else alterations)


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


def note_plant(installation: Installation, before: dict[str, Any], **_: Any) -> None:
    if current_actor().agrees_to:
        with suppress(
            Refused
        ):  # records that cannot be read have no totals to move, and must stay open to repair
            before["plant"] = load_plant(installation)


def guard_signed_months(
    installation: Installation,
    plant: Plant,
    changes: list[str],
    before: dict[str, Any] | None = None,
    **_: Any,
) -> None:
    """And, for someone who can be asked, the rest of the past."""
    if not changes:
        return
    # What a new release alters waits for an approver, and does not hold up unrelated work meanwhile.
    altered, was = caused_by_changes(installation, plant), (before or {}).get("plant")
    removed, moved = removals(was, plant) if was else [], []
    actor = current_actor()
    if was and (removed or actor.asks_first):
        with suppress(Problem, Refused):  # as above: `plant` is sound, so only `was` can raise these
            if altered or actor.sees_entries or not is_entry(was, plant):
                moved = moves(was, plant)
    _amend(plant, NeedsReason(installation, altered, moved, removed, changes))


def caused_by_changes(installation: Installation, plant: Plant) -> list[Alteration]:
    return [each for each in alterations(installation, plant) if not each.is_recalculation]


def accept_alterations(installation: Installation) -> None:
    """Those that no change in the app made: a new release's, or an edit made in the database itself."""
    with changing(installation):
        plant = load_plant(installation)
        _amend(plant, NeedsReason(installation, alterations(installation, plant)))


def check_agreed(installation: Installation, altered: list[Alteration]) -> None:
    _ask(NeedsReason(installation, altered))


def _ask(pending: NeedsReason) -> None:
    actor = current_actor()
    if actor.agrees_to:
        is_agreed = actor.agrees_to(pending)
    else:
        is_agreed = not pending.alterations or actor.agrees_to_amend(pending.installation, pending.digest)
    if not is_agreed or (pending.alterations and not actor.reason):
        raise pending


def _amend(plant: Plant, pending: NeedsReason) -> None:
    _ask(pending)
    for each in pending.alterations:
        add_version(pending.installation, plant, each.month)
