import io
import os
import subprocess
import sys
from datetime import datetime
from pathlib import Path
from textwrap import dedent

import openpyxl
import pytest
import time_machine
from django.test import Client
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from tests.plants import BOAT_PLANT, SMALL_PLANT, store
from tests.servers import MailServer, drop_database, new_database
from tests.workbooks import saved_by_libreoffice

hypothesis_settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
hypothesis_settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")
    parser.addoption("--database-only", action="store_true", help="run only the tests that open a database")


def pytest_collection_modifyitems(config, items):
    """Any other test would run just the same on a second kind of database."""
    if config.getoption("--database-only"):
        opening = {"db", "transactional_db", "environment"}
        items[:] = [x for x in items if x.get_closest_marker("django_db") or opening & set(x.fixturenames)]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"A skip is not allowed here: {report.longrepr}"
    return report


@pytest.fixture(autouse=True)
def clock(request):
    """December 21, 2026, except for tests of another process, which has the real clock."""
    if "data_folder" in request.fixturenames:
        yield None
    else:
        with time_machine.travel(datetime(2026, 12, 21, 12).astimezone()) as traveller:
            yield traveller


@pytest.fixture
def shared():
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the reference data in ../shared")
    return folder


@pytest.fixture
def recalculate(tmp_path):
    """Has LibreOffice work out every formula of a workbook that has been stripped of its stored values."""

    def run(content, edit=lambda book: None):
        book = openpyxl.load_workbook(io.BytesIO(content))
        edit(book)
        book.save(bare := io.BytesIO())  # openpyxl keeps no values
        saved = saved_by_libreoffice(bare.getvalue(), "xlsx", tmp_path)
        return openpyxl.load_workbook(io.BytesIO(saved), data_only=True)

    return run


@pytest.fixture
def data_folder(tmp_path):
    return tmp_path / "data"


@pytest.fixture
def fresh_database():
    """Gives an empty database on a PostgreSQL server, and drops it afterwards."""
    made = []

    def make(server_url):
        made.append((server_url, new_database(server_url)))
        return made[-1][1]

    yield make
    for each in made:
        drop_database(*each)


@pytest.fixture
def environment(data_folder, fresh_database):
    """For another process, with an empty database of the kind that the tests run on."""
    variables = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    if "DATABASE_URL" in variables:
        variables["DATABASE_URL"] = fresh_database(variables["DATABASE_URL"])
    return variables | {"HAPLEDGER_DATA": str(data_folder), "PYTHONIOENCODING": "utf-8"}


@pytest.fixture
def python(environment, tmp_path):
    """Runs a script in another process, on the same database as the `hapledger` fixture."""

    def run(script, **variables):
        start = "from hapledger.database import open_database; open_database()\n"
        return run_process(["-c", start + dedent(script)], environment | variables, tmp_path)

    return run


@pytest.fixture
def mail_server(tmp_path, monkeypatch, settings):
    """Ask for it before `environment`, and other processes send to it too."""
    server = MailServer(tmp_path)
    for name, value in server.variables.items():
        monkeypatch.setenv(name, value)
    settings.EMAIL_BACKEND = "mail.sending.Backend"
    server.start()
    yield server
    server.stop()


def run_process(words, environment, folder, typed=""):
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 180}
    return subprocess.run(
        [sys.executable, *map(str, words)], env=environment, cwd=folder, input=typed, **options
    )


@pytest.fixture
def hapledger(environment, tmp_path):
    """Runs the real command in a process of its own."""

    def run(*words, typed="", **variables):
        return run_process(["-m", "hapledger", *words], environment | variables, tmp_path, typed)

    return run


@pytest.fixture
def server(environment, tmp_path):
    """The address of `hapledger serve`, started on an empty data folder."""
    command = [sys.executable, "-m", "hapledger", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command, env=environment, cwd=tmp_path, stdout=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            yield process.stdout.readline().split()[-1].rstrip("/")
        finally:
            process.kill()


@pytest.fixture
def signed_in(client, django_user_model):
    client.force_login(django_user_model.objects.create_superuser("administrator"))
    return client


@pytest.fixture
def client_for(django_user_model):
    """A browser signed in with a role in an installation; the user is named for the role."""

    def sign_in(role, installation):
        user, _ = django_user_model.objects.get_or_create(
            username=f"{role.replace(' ', '-')}-{installation.code}"
        )
        installation.members.get_or_create(user=user, role=role)
        client = Client()
        client.force_login(user)
        return client

    return sign_in


@pytest.fixture
def small(db):
    return store(SMALL_PLANT)


@pytest.fixture
def boats(db):
    return store(BOAT_PLANT)
