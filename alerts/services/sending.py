"""Sending stored alerts: nothing lost while the mail server is down, and nothing sent twice."""

from datetime import timedelta

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.template.loader import render_to_string
from django.utils import timezone

from alerts.models import Alert, Mail
from alerts.services.notices import KINDS
from installations.changes import assign
from installations.local_time import local_time
from installations.models import Installation
from mail.sending import NotSent, send
from mail.setup import mail_server, site_address

# Long enough for any one message. After it, a mail whose sender died is anyone's again.
CLAIM = timedelta(minutes=10)
LONGEST_WAIT_MINUTES = 60
MOST_SPELT_OUT = 12


def unsent() -> QuerySet[Mail]:
    has_news = Exists(Alert.objects.filter(mail=OuterRef("pk"), withdrawn=False))
    return Mail.objects.filter(has_news, sent_at=None, installation__is_demo=False)


def send_unsent(only_if_due: bool = False) -> int:
    """Gives how many went. The running server passes `only_if_due`, and so waits longer after each failure."""
    sent = 0
    waiting = unsent().exclude(installation__alert_emails="")
    if only_if_due:
        waiting = waiting.filter(retry_at__lte=timezone.now())
    for pk in list(waiting.values_list("pk", flat=True)) if mail_server() else ():
        now = timezone.now()
        # Of two processes, the database lets only one change this row.
        unclaimed = Mail.objects.filter(Q(claimed_until=None) | Q(claimed_until__lt=now), pk=pk, sent_at=None)
        if unclaimed.update(claimed_until=now + CLAIM):
            sent += _deliver(Mail.objects.get(pk=pk))
    return sent


def _deliver(mail: Mail) -> bool:
    installation = mail.installation
    alerts = sorted(mail.alerts.filter(withdrawn=False), key=lambda alert: KINDS.index(alert.kind))
    if not alerts:  # withdrawn just before the claim
        assign(mail, claimed_until=None)
        return False
    more = f" (and {len(alerts) - 1} more)" if alerts[1:] else ""
    subject = f"{installation.name}: {alerts[0].headline}{more}"
    context = {
        "mail": mail,
        "alerts": alerts[:MOST_SPELT_OUT],
        "others": alerts[MOST_SPELT_OUT:],
        "address": site_address(),
    }
    with local_time(installation):
        body = render_to_string("alerts/mail.txt", context)
    errors = []
    # One message each, so that a bad address neither holds up the others nor makes them get it again.
    for address in dict.fromkeys(installation.alert_emails.split("; ")):
        if address not in mail.sent_to:
            try:
                send(address, subject, body, f"<{mail.token}@hapledger>")
            except NotSent as error:
                errors.append(str(error))
            else:
                mail.sent_to.append(address)
            mail.claimed_until = timezone.now() + CLAIM
            mail.save()
    mail.claimed_until, mail.last_error = None, " ".join(dict.fromkeys(errors))
    if errors:
        mail.retry_at = timezone.now() + timedelta(
            minutes=min(2 ** min(mail.failures, 10), LONGEST_WAIT_MINUTES)
        )
        mail.failures += 1
    else:
        mail.sent_at = timezone.now()
    mail.save()
    return not errors


def mail_trouble(installation: Installation) -> str:
    """Why this installation's alerts are not reaching anyone by mail; empty if they are."""
    if not mail_server():
        return "No mail server is set up, so alerts show here only."
    if not installation.alert_emails:
        return "No e-mail address is given for alerts, so they show here only."
    failed = unsent().filter(installation=installation).exclude(last_error="").last()
    return f"An alert could not be mailed, and will be tried again. {failed.last_error}" if failed else ""
