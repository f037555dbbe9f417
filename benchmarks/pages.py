"""The dashboard, the month page and the overview, as the plant grows."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.plants import grown
from benchmarks.results import Result, seconds
from compliance.core.calendar import last_ended_month
from hapledger.database import open_database

GOAL, RUNS = 2, 15


def measure(folder: Path) -> Iterator[Result]:
    open_database()
    from accounts.models import User
    from plantfile.services.importing import import_plant

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create_superuser("administrator"))

    def get(address: str) -> None:
        if (status := client.get(address).status_code) != 200:
            raise RuntimeError(f"{address} answered {status}")

    def queries(address: str) -> int:
        connection.queries_log.clear()
        with CaptureQueriesContext(connection) as captured:
            get(address)
        return len(captured)

    for number in range(200):
        import_plant(grown(f"small-{number}", years=1))
        if number == 1:
            of_two = queries("/plants/")
    of_all = queries("/plants/")
    yield Result("overview", f"{of_all} queries for 200 installations, {of_two} for two", of_all <= of_two)

    sizes = {
        "usual": grown("usual"),
        "long": grown("long", years=100),
        "dense": grown("dense", deliveries=10),
    }
    stored = {size: import_plant(plant).installation for size, plant in sizes.items()}
    for page, route in (("dashboard", ["dashboard"]), ("month page", ["month", str(last_ended_month())])):
        addresses = {size: installation.url(*route) for size, installation in stored.items()}
        times = seconds({size: partial(get, address) for size, address in addresses.items()}, RUNS)
        for size, what in (
            ("long", "ten times the history"),
            ("dense", "ten times the lines in every month"),
        ):
            ratio = times[size] / times["usual"]
            figure = f"{ratio:.2f} times as long ({times[size] * 1000:.0f} ms against {times['usual'] * 1000:.0f} ms)"
            yield Result(f"{page}, {what}", figure, ratio <= GOAL if size == "long" else None)
        counts = [queries(address) for address in addresses.values()]
        yield Result(
            f"{page}, queries at the three sizes", ", ".join(map(str, counts)), len(set(counts)) == 1
        )
