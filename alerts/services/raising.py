"""Storing alerts, in the transaction of the change that causes them."""

from typing import Any

from django.utils import timezone

from alerts.models import Alert, Mail
from alerts.services.notices import notices
from common.faults import Refused
from compliance.core.plant import Plant
from installations.changes import assign, review_now
from installations.models import Installation


def raise_alerts(installation: Installation, plant: Plant, **_: Any) -> None:
    current = {notice.key: notice for notice in notices(installation, plant)}
    # Locked, so that no sender takes the mail while alerts join it.
    mail = installation.mails.select_for_update().filter(sent_at=None, claimed_until=None).last()
    if mail and mail.sent_to:
        mail = None
    for alert in mail.alerts.all() if mail else ():
        assign(alert, withdrawn=alert.key not in current)
    known = set(installation.alerts.values_list("key", flat=True))
    new = {key: notice for key, notice in current.items() if key not in known}
    if not new:
        return
    now = timezone.now()
    mail, told, alerts = assign(mail or Mail(installation=installation), retry_at=now), set(), []
    for notice in new.values():
        is_news = not notice.about or notice.about not in told
        told.add(notice.about)
        details = {name: getattr(notice, name) for name in ("key", "kind", "headline", "text", "path")}
        alerts.append(
            Alert(installation=installation, raised_at=now, mail=mail if is_news else None, **details)
        )
    Alert.objects.bulk_create(alerts)


def check_calendar() -> list[str]:
    """Raises what the passing of time has brought. Gives the installations that could not be checked, and why."""
    trouble = []
    for installation in Installation.objects.all():
        try:
            review_now(installation)
        except Refused as refusal:
            trouble.append(f"{installation.name} was not checked. {refusal.faults[0]}")
    return trouble
