"""Every change to an input, kept as who, when, old, new and a sentence.

The sentence is written when the change is made, so it keeps the names that things had then.
"""

from collections.abc import Collection, Sequence
from datetime import date
from decimal import Decimal
from typing import Any, ClassVar, Self

from django.db import models
from django.db.models.signals import class_prepared, pre_delete
from django.dispatch import receiver
from django.utils import timezone

from common.months import Month, long_date
from common.numbers import grouped
from common.web.columns import MonthField
from common.words import listed
from installations.actor import current_actor


class Change(models.Model):
    installation = models.ForeignKey("installations.Installation", models.CASCADE, related_name="history")
    at = models.DateTimeField("when", default=timezone.now)
    who = models.TextField()
    source = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    month = MonthField(null=True)
    sentence = models.TextField()
    old = models.JSONField(default=dict)
    new = models.JSONField(default=dict)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.sentence


def record(installation_id: int, sentence: str, month: Month | None = None, **values: dict[str, str]) -> None:
    _change(installation_id, sentence, month, **values).save()


def _change(installation_id: int, sentence: str, month: Month | None, **values: dict[str, str]) -> Change:
    actor = current_actor()
    by = {"who": actor.name, "source": actor.source, "reason": actor.reason}
    return Change(installation_id=installation_id, month=month, sentence=sentence, **by, **values)


def add_all(rows: Sequence["Recorded"]) -> None:
    """Saves new rows of one model, and their history, in two queries."""
    if rows:
        type(rows[0])._default_manager.bulk_create(rows)
        for row in rows:
            row._stored = row._values()
        Change.objects.bulk_create(row._change("Added", {}, row._written(row._values())) for row in rows)


class Recorded(models.Model):
    """A model whose saves and deletions go into the history. `QuerySet.update` would slip past, so do not use it."""

    unrecorded: ClassVar[Collection[str]] = ()  # fields that are bookkeeping, or already in the row's name
    _stored: dict[str, Any] | None = None

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        super().save(**options)
        before, self._stored = self._stored, self._values()
        if before is None:
            self._change("Added", {}, self._written(self._stored)).save()
        elif names := [name for name, value in self._stored.items() if before[name] != value]:
            old, new = (
                self._written({name: each[name] for name in names}) for each in (before, self._stored)
            )
            self._change("Changed", old, new).save()

    @classmethod
    def from_db(cls, db: str | None, field_names: Collection[str], values: Collection[Any]) -> Self:
        row = super().from_db(db, field_names, values)
        row._stored = row._values()
        return row

    def refresh_from_db(self, *args: Any, **options: Any) -> None:
        super().refresh_from_db(*args, **options)
        self._stored = self._values()

    @property
    def owner_id(self) -> int:
        """The installation whose history this belongs in."""
        return int(vars(self)["installation_id"])

    @property
    def described(self) -> str:
        return f"the {self._meta.verbose_name} {self}"

    @property
    def cited(self) -> str:
        """How another row's sentence names this one."""
        return str(self)

    def called(self, field: models.Field) -> str:
        return str(field.verbose_name)

    def _values(self) -> dict[str, Any]:
        skipped = {"id", "installation", *self.unrecorded}
        return {
            each.name: vars(self).get(each.attname) for each in self._meta.fields if each.name not in skipped
        }

    def _written(self, values: dict[str, Any]) -> dict[str, str]:
        written = {}
        for name, value in values.items():
            field: Any = self._meta.get_field(name)
            shown = field.related_model.objects.get(pk=value).cited if field.is_relation and value else value
            written[self.called(field)] = _in_words(shown)
        return written

    def _is_worth_saying(self, value: str) -> bool:
        is_in_own_name = value[:1].isalpha() and len(value) > 3 and value in str(self)
        return value not in ("", "no") and not is_in_own_name

    def _change(self, verb: str, old: dict[str, str], new: dict[str, str]) -> Change:
        if old and new:
            details = [f"{name} from {_set_off(old[name])} to {_set_off(new[name])}" for name in new]
        else:
            values = {name: value for name, value in (old or new).items() if self._is_worth_saying(value)}
            details = [f"{name} {_set_off(value)}" for name, value in values.items()]
        sentence = f"{verb} {self.described}" + (f": {listed(details)}" if details else "")
        return _change(
            self.owner_id, sentence.removesuffix(".") + ".", getattr(self, "month", None), old=old, new=new
        )


def _in_words(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case Decimal():
            return grouped(value)
        case date():
            return long_date(value)
        case Month():
            return value.name
    return str(value)


def _set_off(value: str) -> str:
    """Someone's own sentence goes in quotation marks, so that ours still reads as one."""
    is_prose = value.endswith(".") or len(value.split()) > 4
    return f"“{value}”" if is_prose else value or "blank"


def _record_deletion(instance: Recorded, origin: object, **_: Any) -> None:
    # An installation takes its history with it.
    if getattr(origin, "model", type(origin)).__name__ != "Installation":
        instance._change("Removed", instance._written(instance._values()), {}).save()


@receiver(class_prepared)
def _watch(sender: type[models.Model], **_: Any) -> None:
    if issubclass(sender, Recorded):
        pre_delete.connect(_record_deletion, sender)
