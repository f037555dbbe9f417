"""Every month's rolling totals, from the records: HAP Ledger against LibreOffice."""

import shutil
from collections.abc import Iterator
from functools import partial
from math import isclose
from pathlib import Path
from statistics import median

from benchmarks.plants import grown
from benchmarks.results import Result, seconds
from benchmarks.spreadsheet import recalculate, write_workbook
from emissions.core.ledger import Ledger
from emissions.core.records import Records
from emissions.core.tally import Tally
from emissions.core.voc import VOC
from materials.core.hap_list import MMA, STYRENE

GOAL, RUNS = 20, 9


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
        times, theirs = recalculate(soffice, path, RUNS)
        ours = seconds({"ours": partial(every_rolling_total, plant.records)}, RUNS)["ours"]
        tons = [float(tally.tons(hap)) for tally in tallies for hap in (*haps, None, VOC)]
        agree = sum(isclose(a, b, rel_tol=1e-9) for a, b in zip(tons, theirs, strict=True))
        ratio = median(times) / ours
        yield Result(
            f"rolling totals of {lines:,} lines",
            f"{ratio:.1f} times as fast as LibreOffice ({ours * 1000:.1f} ms against {median(times) * 1000:.0f} ms); "
            f"{agree:,} of {len(tons):,} totals agree",
            ratio >= GOAL and agree == len(tons),
        )
