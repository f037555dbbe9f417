import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from statistics import median


@dataclass(frozen=True)
class Result:
    what: str
    figure: str
    is_met: bool | None  # None for a figure that has no goal

    def __str__(self) -> str:
        return f"{ {True: 'met', False: 'MISSED', None: ''}[self.is_met]:7}{self.what}: {self.figure}"


def seconds(jobs: Mapping[str, Callable[[], object]], runs: int) -> dict[str, float]:
    """The median of each, taken in turns so that a busy spell falls on all alike. The first round warms up."""
    times: dict[str, list[float]] = {name: [] for name in jobs}
    for _ in range(runs + 1):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            times[name].append(time.perf_counter() - start)
    return {name: median(each[1:]) for name, each in times.items()}
