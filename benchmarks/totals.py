"""Every month's rolling totals, from the records: HAP Ledger against LibreOffice."""

import shutil
from collections.abc import Iterator
from functools import partial
from math import inf, isclose
from pathlib import Path
from timeit import repeat

from benchmarks.plants import grown
from benchmarks.results import Result
from benchmarks.spreadsheet import recalculate, write_workbook
from emissions.core.ledger import Ledger
from emissions.core.records import Records
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from materials.core.hap_list import MMA, STYRENE

GOAL, TURNS, RUNS = 20, 4, 5


def every_rolling_total(records: Records) -> list[Tally]:
    """A new ledger each time, so no factor or total is left over from the last."""
    ledger = Ledger(records)
    return [ledger.rolling(month) for month in ledger.months_with_usage]


def measure(folder: Path) -> Iterator[Result]:
    if not (soffice := shutil.which("soffice")):
        yield Result("rolling totals", "not measured, for want of LibreOffice (soffice)", False)
        return
    for plant in (grown("usual"), grown("dense", deliveries=10)):
        lines, tallies = len(plant.records.usage), every_rolling_total(plant.records)
        haps = list(dict.fromkeys([STYRENE, MMA, *tallies[-1].haps]))
        write_workbook(plant, haps, path := folder / f"{lines}.xlsx")
        # The best of each, in turns: a spell of other work on the machine can double either side for seconds.
        ours = other = inf
        for _ in range(TURNS):
            times, theirs = recalculate(soffice, path, RUNS)
            other = min(other, *times)
            ours = min(
                ours,
                *repeat(partial(every_rolling_total, plant.records), "gc.enable()", number=1, repeat=RUNS),
            )
        tons = [float(tally.tons(hap)) for tally in tallies for hap in (*haps, None, VOC)]
        agree = sum(isclose(a, b, rel_tol=1e-9) for a, b in zip(tons, theirs, strict=True))
        ratio = other / ours
        yield Result(
            f"rolling totals of {lines:,} lines",
            f"{ratio:.1f} times as fast as LibreOffice ({ours * 1000:.1f} ms against {other * 1000:.0f} ms); "
            f"{agree:,} of {len(tons):,} totals agree",
            ratio >= GOAL and agree == len(tons),
        )
