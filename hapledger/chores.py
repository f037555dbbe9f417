"""What the running server does by itself, so that no scheduler is needed. All of it is safe to repeat."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date

from django.db import connection

from alerts.services.raising import check_calendar
from alerts.services.sending import send_unsent
from backups.automatic import back_up_daily
from backups.health import failing
from backups.telling import mail_failures
from common.faults import Refused
from common.months import today
from common.zones import today_in
from installations.models import Installation

SECONDS_BETWEEN_ROUNDS = 5
SECONDS_BEFORE_ANOTHER_TRY = 300
SECONDS_TO_FINISH = 20

Chore = Callable[[], bool]  # gives whether it is done

log = logging.getLogger(__name__)


def _send() -> bool:
    send_unsent(only_if_due=True)
    return True


class Chores:
    def __init__(self) -> None:
        self._checked_on: dict[str, date] = {}  # by time zone
        self._backed_up_on: date | None = None
        self._resting_until: dict[Chore, float] = {}

    @contextmanager
    def running(self) -> Iterator[None]:
        """On leaving, a round under way may finish, so that a mail that went is also noted as sent."""
        stop = threading.Event()
        thread = threading.Thread(target=self._until, args=[stop], name="chores", daemon=True)
        thread.start()
        try:
            yield
        finally:
            stop.set()
            thread.join(SECONDS_TO_FINISH)

    def do_round(self) -> None:
        self._attempt(self._check_calendar)
        self._attempt(self._keep_backed_up)
        self._attempt(mail_failures)
        self._attempt(_send)

    def _keep_backed_up(self) -> bool:
        """Once a day, and again until both folders have a good backup."""
        if self._backed_up_on != (day := today()) or failing():
            if not back_up_daily() or failing():
                return False
            self._backed_up_on = day
        return True

    def _check_calendar(self) -> bool:
        """Whenever a day has begun at some plant."""
        zones = Installation.objects.order_by().values_list("time_zone", flat=True).distinct()
        if (days := {zone: today_in(zone) for zone in zones}) != self._checked_on:
            for trouble in check_calendar():
                log.error(trouble)
            self._checked_on = days
        return True

    def _attempt(self, chore: Chore) -> bool:
        """A full disk must not stop the alerts, nor a broken mail setting the backups."""
        if time.monotonic() < self._resting_until.get(chore, 0):
            return False
        try:
            if chore():
                return True
        except Refused as refusal:
            log.error(refusal)
        except Exception:
            log.exception("A background task failed, and will be tried again.")
        self._resting_until[chore] = time.monotonic() + SECONDS_BEFORE_ANOTHER_TRY
        return False

    def _until(self, stop: threading.Event) -> None:
        while not stop.is_set():
            self.do_round()
            connection.close()
            stop.wait(SECONDS_BETWEEN_ROUNDS)
