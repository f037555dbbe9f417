import signal
import sys
import threading
import zipfile

import pytest

from hapledger import chores
from hapledger.cli import main
from tests.hapledger.serving import serving
from tests.plants import tables, write

# The request stops its own server, so that the signal is sure to come while it is under way.
STOPPED_BY_A_REQUEST = """
import signal, sys, time
from django.core.signals import request_started
from hapledger.cli import main
def stop(**_):
    signal.raise_signal(signal.Signals[sys.argv[1]])
    time.sleep(2)
request_started.connect(stop)
sys.exit(main(sys.argv[2:]))
"""


@pytest.mark.parametrize(
    "name", [each for each in ("SIGTERM", "SIGINT", "SIGBREAK") if hasattr(signal, each)]
)
def test_the_server_answers_the_request_under_way_and_stops(name, environment, tmp_path, data_folder):
    command = [sys.executable, "-c", STOPPED_BY_A_REQUEST, name]
    with serving(command, environment, tmp_path) as (process, visitor):
        assert visitor.open("/healthz").content == b"ok\n"
        assert process.wait(60) == 0
        assert process.stdout.read().endswith("HAP Ledger has stopped.\n")
        assert process.stderr.read() == ""
    assert not list(data_folder.glob("*-wal"))


def test_stopping_waits_for_the_chores_under_way(monkeypatch):
    begun, done = threading.Event(), threading.Event()

    def do_round(_):
        begun.set()
        done.wait(0.3)
        done.set()

    monkeypatch.setattr(chores.Chores, "do_round", do_round)
    with chores.Chores().running():
        begun.wait()
    assert done.is_set()


def test_ctrl_c_in_another_command_shows_no_traceback(monkeypatch, capsys):
    monkeypatch.setattr(
        "hapledger.commands.report.run", lambda _: signal.default_int_handler(signal.SIGINT, None)
    )
    assert (main(["report", "plant"]), capsys.readouterr().err) == (130, "Interrupted.\n")


def test_stopping_backs_up_what_has_changed(environment, hapledger, python, tmp_path, data_folder):
    def serve_while(*words):
        with serving([sys.executable, "-m", "hapledger"], environment, tmp_path) as (process, _):
            if words:
                hapledger(*words)
            process.terminate()
            assert (process.wait(60), process.stderr.read()) == (0, "")
        return list(data_folder.glob("backups/*-on-stopping.zip"))

    hapledger("import", write(tmp_path / "plant", tables(usage="")))
    python("from backups.automatic import back_up_daily; back_up_daily()")
    assert serve_while() == []
    [backup] = serve_while("import", write(tmp_path / "more", tables(usage="2026-01,EP-2,Thinner,3,lb")))
    assert zipfile.ZipFile(backup).read("tables/emissions.usageline.jsonl").count(b"\n") == 1


def test_a_backup_that_fails_on_stopping_is_reported(environment, hapledger, tmp_path, data_folder):
    hapledger("import", write(tmp_path / "plant", tables()))
    (data_folder / "backups").write_text("in the way")
    with serving([sys.executable, "-m", "hapledger"], environment, tmp_path) as (process, _):
        process.terminate()
        assert "Warning: No backup was made in" in process.communicate(timeout=60)[1]
