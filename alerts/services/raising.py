"""Storing alerts, in the transaction of the change that causes them."""

from collections.abc import Iterable
from typing import Any

from django.utils import timezone

from alerts.models import Alert, Mail
from alerts.services.notices import Notice, notices
from common.faults import Refused
from compliance.core.plant import Plant
from installations.changes import assign, review_now
from installations.models import Installation


def raise_alerts(installation: Installation, plant: Plant, **_: Any) -> None:
    current, now = {notice.key: notice for notice in notices(installation, plant)}, timezone.now()
    # Locked, so that no sender takes the mail while alerts join it.
    mail = installation.mails.select_for_update().filter(sent_at=None, claimed_until=None).last()
    if mail and mail.sent_to:
        mail = None
    for alert in installation.alerts.filter(ended_at=None, withdrawn=False):
        is_waiting = mail is not None and alert.mail_id == mail.pk
        if (notice := current.pop(alert.key, None)) is None:
            assign(alert, ended_at=now, withdrawn=is_waiting)
        elif is_waiting and notice.is_summary and _details(notice) != _details(alert):
            assign(alert, raised_at=now, **_details(notice))
    if current:
        _store(installation, current.values(), mail)


def _store(installation: Installation, new: Iterable[Notice], mail: Mail | None) -> None:
    now, told, alerts = timezone.now(), set[str](), []
    mail = assign(mail or Mail(installation=installation), retry_at=now)
    for notice in new:
        is_news = not notice.subjects or not notice.subjects <= told
        told |= notice.subjects
        alerts.append(
            Alert(
                installation=installation, raised_at=now, mail=mail if is_news else None, **_details(notice)
            )
        )
    Alert.objects.bulk_create(alerts)


def _details(said: Notice | Alert) -> dict[str, str]:
    return {name: getattr(said, name) for name in ("key", "kind", "headline", "text", "path")}


def check_calendar() -> list[str]:
    """Raises what the passing of time has brought. Gives the installations that could not be checked, and why."""
    trouble = []
    for installation in Installation.objects.all():
        try:
            review_now(installation)
        except Refused as refusal:
            trouble.append(f"{installation.name} was not checked. {refusal.faults[0]}")
    return trouble
