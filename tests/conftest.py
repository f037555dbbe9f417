import os
import shutil
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import pytest
import time_machine
from hypothesis import HealthCheck, settings

from tests.plants import BOAT_PLANT, SMALL_PLANT, store

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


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
    import io

    import openpyxl

    if not (soffice := shutil.which("soffice")):
        pytest.skip("needs LibreOffice (soffice)")

    def run(content, edit=lambda book: None):
        book = openpyxl.load_workbook(io.BytesIO(content))
        edit(book)
        book.save(tmp_path / "bare.xlsx")  # openpyxl keeps no values
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [soffice, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", "bare.xlsx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
        return openpyxl.load_workbook(tmp_path / "out" / "bare.xlsx", data_only=True)

    return run


@pytest.fixture
def data_folder(tmp_path):
    return tmp_path / "data"


@pytest.fixture
def environment(data_folder):
    inherited = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    return inherited | {"HAPLEDGER_DATA": str(data_folder), "PYTHONIOENCODING": "utf-8"}


@pytest.fixture
def hapledger(environment, tmp_path):
    """Runs the real command in a process of its own."""

    def run(*words):
        command = [sys.executable, "-m", "hapledger", *map(str, words)]
        return subprocess.run(
            command, env=environment, cwd=tmp_path, capture_output=True, encoding="utf-8", timeout=180
        )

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
def small(db):
    return store(SMALL_PLANT)


@pytest.fixture
def boats(db):
    return store(BOAT_PLANT)
