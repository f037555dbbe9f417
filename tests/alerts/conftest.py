from datetime import datetime

import pytest

from alerts.models import Alert
from alerts.services.raising import check_calendar


@pytest.fixture
def on(clock):
    """Moves to a day of 2026, and gives what the calendar then raises."""

    def move(month, day):
        clock.move_to(datetime(2026, month, day, 9).astimezone())
        known = list(Alert.objects.values_list("pk", flat=True))
        check_calendar()
        return [alert.headline for alert in Alert.objects.exclude(pk__in=known).exclude(mail=None)]

    return move
