"""Answers to what only a federal rule asks."""

from accounts.models import Role
from compliance.answers.way import Asking, Way
from emissions.core.answers import NO, YES, Asked, work_named
from emissions.services.answers import save_answer


class ExistingPlant(Way):
    """It lifts a limit, so it takes someone who may sign."""

    label, role = "It was begun on or before August 2, 2001", Role.APPROVER

    def apply(self) -> None:
        save_answer(self.installation, Asked.EXISTING_PLANT, "", YES)


class NewerPlant(Way):
    label = "It was begun after August 2, 2001"

    @property
    def is_offered(self) -> bool:
        return self.records.answers.get((Asked.EXISTING_PLANT, "")) != NO

    def apply(self) -> None:
        save_answer(self.installation, Asked.EXISTING_PLANT, "", NO)


def is_about_thinner(asking: Asking) -> bool:
    """Of a line that cannot be rated."""
    about = asking.doubt.about
    return len(about) == 3 and not asking.plant.records.materials[about[0]].kind.has_methods


class OutsideRule(Way):
    label, role = "The rule does not cover this work", Role.APPROVER

    def prepare(self) -> None:
        """A fact of the shop, which someone who has not read the rule can tell is false."""
        if is_about_thinner(self.asking):
            self.label = "It never goes into resin or gelcoat"

    @property
    def is_offered(self) -> bool:
        """Only where the method is in question. Open molding by a known one is always covered."""
        return len(self.doubt.about) == 3

    def apply(self) -> None:
        material, point, method = self.doubt.about
        save_answer(self.installation, Asked.OUTSIDE_RULE, work_named(method, point, material), YES)
