"""Giving people roles in an installation, and new passwords."""

from axes.utils import reset as forget_failed_sign_ins

from accounts.models import Membership, Role, User
from common.faults import Problem
from installations.changes import assign, changing
from installations.models import Installation


def add_person(installation: Installation, user: User, role: Role) -> None:
    """`user` may be new and unsaved."""
    with changing(installation):
        if user.pk is None:
            user.save()
        elif user.role_in(installation):
            raise Problem(f"{user.username} already has a role here.", "Change it in the list.", "username")
        Membership.objects.create(installation=installation, user=user, role=role.value)


def change_role(membership: Membership, role: Role | None) -> None:
    """None takes the person's access away. Their name stays in the history."""
    with changing(membership.installation):
        if role:
            assign(membership, role=role.value)
        else:
            membership.delete()


def set_password(user: User, password: str) -> None:
    user.set_password(password)
    user.save()
    unlock(user)


def unlock(user: User) -> None:
    forget_failed_sign_ins(username=user.username)
