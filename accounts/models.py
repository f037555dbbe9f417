from django.contrib.auth.models import AbstractUser
from django.db import models

from installations.history import Recorded
from installations.models import Installation


class Role(models.TextChoices):
    """Each can do all that the ones before it can."""

    VIEWER = "viewer", "Viewer"
    DATA_ENTRY = "data entry", "Data entry"
    APPROVER = "approver", "Approver"
    ADMINISTRATOR = "administrator", "Administrator"

    def covers(self, needed: "Role") -> bool:
        return list(Role).index(self) >= list(Role).index(needed)


class User(AbstractUser):
    """A superuser runs the site, and is an administrator of every installation."""

    def role_in(self, installation: Installation) -> Role | None:
        if self.is_superuser:
            return Role.ADMINISTRATOR
        membership = self.memberships.filter(installation=installation).first()
        return Role(membership.role) if membership else None

    def may(self, needed: Role, installation: Installation) -> bool:
        role = self.role_in(installation)
        return role is not None and role.covers(needed)

    def installations(self) -> models.QuerySet[Installation]:
        return (
            Installation.objects.all()
            if self.is_superuser
            else Installation.objects.filter(members__user=self)
        )


class Membership(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="members")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.TextField()

    unrecorded = ("user",)

    class Meta:
        ordering = ["pk"]
        verbose_name = "user"
        constraints = [models.UniqueConstraint(fields=["installation", "user"], name="one_role_per_user")]

    def __str__(self) -> str:
        return self.user.username
