"""Fifty people reading and saving at once, in one plant of the usual size, against real servers."""

import os
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urlencode

from benchmarks.plants import grown
from benchmarks.results import Result
from common.months import Month
from compliance.core.calendar import last_ended_month
from plantfile.core.read import read_plant
from plantfile.core.write import plant_workbook
from tests.pages import fields
from tests.servers import new_database, postgres_programs, start_postgres

USERS, SHARING = 50, 5  # each month is edited by this many people, a line each
MOST_TRIES = 30

_SIGN_IN = f"""
from hapledger.database import open_database; open_database()
from django.test import Client
from accounts.models import User
for number in range({USERS}):
    client = Client(); client.force_login(User.objects.create_superuser(f"user-{{number}}"))
    print(client.cookies["sessionid"].value)
"""


def work(address: str, session: str, month: Month, line: int, quantity: int) -> list[str]:
    """One person's visit, and what went wrong in it. Told that someone else saved first, they start from that."""
    cookies = {"sessionid": session}

    def fetch(path: str, form: dict[str, str] | None = None) -> SimpleNamespace:
        headers = {"Cookie": "; ".join(f"{name}={value}" for name, value in cookies.items())}
        request = urllib.request.Request(address + path, urlencode(form).encode() if form else None, headers)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
            request, timeout=600
        ) as answer:
            for cookie in answer.headers.get_all("Set-Cookie", []):
                name, _, value = cookie.partition(";")[0].partition("=")
                cookies[name] = value
            return SimpleNamespace(content=answer.read(), url=answer.url)

    try:
        fetch("/plants/1/")
        for _ in range(MOST_TRIES):
            page = f"/plants/1/months/{month}/"
            answer = fetch(page, fields(fetch(page)) | {f"line-{line}-quantity": str(quantity)})
            if not answer.url.endswith(page):
                return []
            if b"Someone else saved" not in answer.content:
                return ["the form was refused"]
        return ["never got a turn"]
    except OSError as error:
        return [str(error)]


def crowd(name: str, folder: Path, processes: int, **variables: str) -> Result:
    environment = os.environ | {"HAPLEDGER_DATA": str(folder / name), **variables}
    python = partial(subprocess.run, env=environment, check=True, capture_output=True, encoding="utf-8")
    app = [sys.executable, "-m", "hapledger"]
    python([*app, "import", str(folder / "plant.xlsx")])
    sessions = python([sys.executable, "-c", _SIGN_IN]).stdout.split()
    edits = [(last_ended_month() - user // SHARING, user % SHARING, user + 1) for user in range(USERS)]
    with ExitStack() as stack, ThreadPoolExecutor(USERS) as people:
        addresses = []
        for _ in range(processes):
            command = [*app, "--port", "0", "--no-browser"]
            server = stack.enter_context(
                subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, encoding="utf-8")
            )
            stack.callback(server.kill)
            assert server.stdout
            addresses.append(server.stdout.readline().split()[-1].rstrip("/"))
        start = time.perf_counter()
        visits = [
            people.submit(work, addresses[user % processes], sessions[user], *edits[user])
            for user in range(USERS)
        ]
        errors = [error for visit in visits for error in visit.result()]
        took = time.perf_counter() - start
    python([*app, "export", "--installation", "plant", "--output", str(folder / "after.xlsx")])
    ledger = read_plant(folder / "after.xlsx").plant.ledger
    lost = sum(ledger.usage(month)[line].quantity != quantity for month, line, quantity in edits)
    figure = f"{len(errors)} errors and {lost} lost writes, in {took:.0f} s {' '.join(set(errors))}".strip()
    return Result(f"{USERS} users at once on {name}", figure, not errors and not lost)


def measure(folder: Path) -> Iterator[Result]:
    (folder / "plant.xlsx").write_bytes(plant_workbook(grown("plant")))
    yield crowd("SQLite", folder, 1)
    if postgres_programs():
        yield crowd("PostgreSQL, two processes", folder, 2, DATABASE_URL=new_database(start_postgres()))
    else:
        yield Result(
            f"{USERS} users at once on PostgreSQL", "not measured, for want of PostgreSQL (initdb)", False
        )
