from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.utils import timezone

from alerts.models import Alert, Mail
from alerts.services.sending import send_unsent
from hapledger.chores import Chores
from hapledger.cli import main
from installations.models import Installation
from tests.pages import submit, words
from tests.plants import BOAT_PLANT_FOLDER, store, tables, write


def test_the_mail_says_what_to_do(mail_server, boats):
    assert (send_unsent(), send_unsent()) == (1, 0)
    [message] = mail_server.messages
    assert (message["From"], message["To"]) == ("ledger@example.com", "compliance@example.com")
    assert message["Subject"].startswith("Sample Boat Works: Styrene exceeded a limit in August 2026")
    assert message.get_content_type() == "text/plain"
    link = f"http://127.0.0.1:8000{boats.url('exceedance', '2026-08')}"
    for part in ("10.04 tons", "less than 10 tons", "due September 10, 2026", link):
        assert part in message.get_content()


def test_a_server_that_is_down_loses_nothing(mail_server, signed_in, boats, clock):
    mail_server.stop()
    assert send_unsent() == 0
    assert "Nothing answered at 127.0.0.1" in words(signed_in.get(boats.url("dashboard")))
    mail_server.start()
    assert send_unsent(only_if_due=True) == 0
    clock.shift(timedelta(minutes=2))
    assert send_unsent(only_if_due=True) == 1
    assert "could not be mailed" not in words(signed_in.get(boats.url("dashboard")))


def test_a_refused_address_neither_holds_up_nor_repeats_the_others(mail_server, db):
    store(tables(installation="Tubs,S-1,P,2026-01,,,,a@example.com;b@example.com;c@example.com"))
    mail_server.refused.add("b@example.com")
    send_unsent()
    assert "refused the address b@example.com: No such mailbox" in Mail.objects.get().last_error
    mail_server.refused.clear()
    send_unsent()
    assert [message["To"][0] for message in mail_server.messages] == ["a", "c", "b"]


def test_a_mail_claimed_by_a_process_that_died_is_sent_later(mail_server, boats, clock):
    Mail.objects.update(claimed_until=timezone.now() + timedelta(minutes=10))
    assert send_unsent() == 0
    clock.shift(timedelta(minutes=11))
    assert send_unsent() == 1


def test_a_name_cannot_add_a_header_or_markup(mail_server, db):
    store(tables(installation='"<b>Tübs</b> & Co\r\nBcc: other@example.com",S-1,P,2026-01,,,,a@example.com'))
    send_unsent()
    [message] = mail_server.messages
    assert message["Bcc"] is None
    assert message["Subject"].strip().startswith("<b>Tübs</b> & Co Bcc: other@example.com: ")
    assert "<b>Tübs</b> & Co" in message.get_content()


def test_the_demo_sends_nothing(mail_server, signed_in):
    signed_in.post("/plants/demo/")
    Installation.objects.update(alert_emails="a@example.com")
    assert send_unsent() == 0


def test_the_server_checks_the_calendar_and_backs_up_once_a_day(
    mail_server, boats, clock, settings, tmp_path
):
    settings.DATA_FOLDER, chores = tmp_path, Chores()
    for days in (0, 0, 16, 0):
        clock.shift(timedelta(days=days, minutes=1))
        chores.do_round()
    assert len(mail_server.messages) == 2
    assert "December 2026 is not entered" in mail_server.messages[1].get_content()
    assert len(list((tmp_path / "backups").iterdir())) == 2


def test_several_processes_send_each_mail_once(mail_server, hapledger, tmp_path):
    for number in range(4):
        hapledger(
            "import",
            write(
                tmp_path / "plant", tables(installation=f"Plant {number},{number},P,2026-01,,,,a@example.com")
            ),
        )
    with ThreadPoolExecutor(3) as pool:
        runs = list(pool.map(hapledger, ["send-alerts"] * 3))
    assert [(run.returncode, run.stderr) for run in runs] == [(0, "")] * 3
    assert sorted(subject[:7] for subject in mail_server.subjects) == [
        f"Plant {number}" for number in range(4)
    ]


def test_the_command_tries_everything_unsent_at_once(mail_server, hapledger):
    hapledger("import", BOAT_PLANT_FOLDER)
    mail_server.stop()
    done = hapledger("send-alerts")
    assert (done.returncode, done.stdout) == (0, "0 mails sent; 1 unsent.\n")
    assert "Nothing answered" in done.stderr
    mail_server.start()
    assert hapledger("send-alerts").stdout == "1 mail sent; 0 unsent.\n"


def test_what_waited_for_an_address_goes_as_one_mail_of_what_still_holds(mail_server, signed_in, small):
    for gallons in ("3000", "10"):
        submit(signed_in, small.url("month", "2026-01"), {"line-1-quantity": gallons})
    submit(signed_in, small.url("alert-settings"), alert_emails="a@example.com")
    assert send_unsent() == 1
    assert "exceeded a limit" not in mail_server.messages[0].get_content()
    assert "Toluene exceeded a limit in January 2026 no longer current" in words(
        signed_in.get(small.url("alerts"))
    )


def test_the_demo_has_no_alert_about_a_duty_that_is_done(signed_in):
    signed_in.post("/plants/demo/")
    kinds = set(Alert.objects.values_list("kind", flat=True))
    assert "exceeded" in kinds and "duty" not in kinds


def test_a_scheduler_can_ask_to_fail_while_mail_is_unsent(mail_server, hapledger):
    hapledger("import", BOAT_PLANT_FOLDER)
    mail_server.stop()
    done = hapledger("send-alerts", "--fail-unsent")
    assert (done.returncode, done.stdout) == (3, "0 mails sent; 1 unsent.\n")
    mail_server.start()
    assert hapledger("send-alerts", "--fail-unsent").returncode == 0


@pytest.mark.parametrize("cause", ["No mail server", "No e-mail address", "was not checked"])
def test_each_way_of_reaching_nobody_fails_only_when_asked(request, db, monkeypatch, capsys, cause):
    monkeypatch.setattr("hapledger.commands.send_alerts.open_database", lambda: None)
    if cause != "No mail server":
        request.getfixturevalue("mail_server")
    address = "" if cause == "No e-mail address" else "a@example.com"
    plant = store(tables(installation=f"Tubs,S-1,P,2026-01,,,,{address}"))
    if cause == "was not checked":
        plant.points.filter(code="EP-1").update(method="gelcoat atomized")
    assert (main(["send-alerts"]), main(["send-alerts", "--fail-unsent"])) == (0, 3)
    assert cause in capsys.readouterr().err


def test_a_scheduler_pointed_at_the_wrong_folder_hears_of_it(hapledger):
    done = hapledger("send-alerts", "--fail-unsent")
    assert (done.returncode, hapledger("send-alerts").returncode) == (3, 0)
    assert "no plant in this database" in done.stderr
