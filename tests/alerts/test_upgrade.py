"""The first checks of a database that release 0.1.0 stored on April 3, 2026."""

import gzip
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

KEPT = Path(__file__).parents[1] / "releases" / "0.1.0" / "hapledger.sqlite3.gz"
CHECK = """
import json
from datetime import UTC, datetime
import time_machine
from alerts.models import Alert
from alerts.services.raising import check_calendar
from alerts.services.sending import send_unsent
with time_machine.travel(datetime(2026, {month}, 6, 15, tzinfo=UTC)):
    sent = [check_calendar() or send_unsent() for _ in range(2)]
print(json.dumps([sent, list(Alert.objects.filter(pk__gt=5).exclude(mail=None).values_list("kind", "headline"))]))
"""


@pytest.mark.parametrize(("month", "was_mailed"), [(4, True), (4, False), (12, True)])
def test_one_mail_and_nothing_told_again_as_new(
    mail_server, environment, data_folder, hapledger, python, month, was_mailed
):
    data_folder.mkdir()
    (database := data_folder / "hapledger.sqlite3").write_bytes(gzip.decompress(KEPT.read_bytes()))
    with closing(sqlite3.connect(database)) as kept, kept:
        told = {headline for (headline,) in kept.execute("select headline from alerts_alert")}
        if was_mailed:
            kept.execute("""update alerts_mail set sent_at = created_at, sent_to = '["plant@example.com"]'""")
    if environment.get("DATABASE_URL"):
        assert hapledger("backup", "moving.zip", DATABASE_URL="").returncode == 0
        assert hapledger("restore", "moving.zip").returncode == 0
    done = python(CHECK.format(month=month))
    assert done.returncode == 0, done.stderr
    sent, raised = json.loads(done.stdout)
    assert (sent, len(mail_server.messages)) == ([1, 0], 1)
    assert not told & {headline for _, headline in raised}
    assert any(kind == "reminder" and "SSM event" in headline for kind, headline in raised)
