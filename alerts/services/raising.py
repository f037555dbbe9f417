"""Storing alerts, in the transaction of the change that causes them."""

from dataclasses import replace
from typing import Any

from django.utils import timezone

from alerts.models import Alert, Mail
from alerts.services.notice import Notice
from alerts.services.notices import notices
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
        _follow_former_key(alert, current)
        is_waiting = mail is not None and alert.mail_id == mail.pk
        if (notice := current.pop(alert.key, None)) is None:
            assign(alert, ended_at=now, withdrawn=is_waiting)
        elif notice.is_summary and is_waiting and _details(notice) != _details(alert):
            assign(alert, raised_at=now, **_details(notice))
        elif notice.is_kept_current and not notice.is_lingering:
            assign(alert, **_details(notice))
    told, alerts = set[str](), []
    for notice in (each for each in current.values() if not each.is_lingering):
        alerts.append(alert := Alert(installation=installation, raised_at=now, **_details(notice)))
        if notice.is_mailed and not (notice.subjects and notice.subjects <= told):
            alert.mail = mail = assign(mail or Mail(installation=installation), retry_at=now)
            told |= notice.subjects
    Alert.objects.bulk_create(alerts)


def _follow_former_key(alert: Alert, current: dict[str, Notice]) -> None:
    """An alert of an earlier release takes its present key. Any other that shared the old one counts as told."""
    heirs = [each for each in current.values() if each.former_key == alert.key]
    if heirs:
        assign(alert, key=heirs[0].key)
        current.update({each.key: replace(each, is_mailed=False) for each in heirs[1:]})


def _details(said: Notice | Alert) -> dict[str, str]:
    text = said.full_text if isinstance(said, Notice) else said.text
    return {name: getattr(said, name) for name in ("key", "kind", "headline", "path")} | {"text": text}


def check_calendar() -> list[str]:
    """Raises what the passing of time has brought. Gives the installations that could not be checked, and why."""
    trouble = []
    for installation in Installation.objects.all():
        try:
            review_now(installation)
        except Refused as refusal:
            trouble.append(f"{installation.name} was not checked. {refusal.faults[0]}")
    return trouble
