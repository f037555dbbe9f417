"""Finding a plant file's tables in a workbook, a folder or a set of uploaded files."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from common.faults import Fault, Refused, quoted, refuse
from common.tables.grids import MAX_FILE_MB, MB, Grid, read_grids
from common.tables.rows import Findings, Layout, Row, read_rows
from common.words import listed, nearest, squashed
from plantfile.core import layouts

_TEXT_FILE = re.compile(r"\.(csv|tsv|txt)$", re.IGNORECASE)


@dataclass
class Tables:
    findings: Findings = field(default_factory=Findings)
    grids: dict[Layout, Grid] = field(default_factory=dict)
    unreadable: set[Layout] = field(default_factory=set)

    def rows(self, layout: Layout) -> list[Row]:
        rows = read_rows(self.grids[layout], layout, self.findings) if layout in self.grids else []
        if rows is None:
            self.unreadable.add(layout)
        return rows or []


def tables_at(path: Path, usage: Path | None = None) -> Tables:
    if path.is_dir():
        paths = [
            each
            for each in sorted(path.iterdir())
            if _TEXT_FILE.search(each.name) and each.name[0] not in ".~"
        ]
    else:
        paths = [path]
    files = [(each.name, _content(each)) for each in paths]
    return tables_in(files, usage_grid(usage) if usage else None)


def tables_in(files: Iterable[tuple[str, bytes]], usage: Grid | None = None) -> Tables:
    tables = Tables()
    strays = []
    for name, content in files:
        if usage and _layout_named(name) is layouts.USAGE:
            continue
        try:
            grids = read_grids(name, content)
        except Refused as refusal:
            tables.findings.faults += refusal.faults
            tables.unreadable.update([named] if (named := _layout_named(name)) else layouts.ALL)
            continue
        for grid in grids:
            if (layout := _layout_named(grid.name)) is None:
                strays.append(grid)
            elif grid.is_blank and layout not in layouts.REQUIRED:
                tables.findings.warnings.append(
                    f"{grid.name} is empty, with not even a header. Should it be?"
                )
            elif tables.grids.setdefault(layout, grid) is not grid:
                tables.findings.faults.append(
                    Fault(grid.name, f"The {layout.name} table stands twice.", "Keep one.")
                )
    if usage:
        tables.grids[layouts.USAGE] = usage
    _note_absent(tables, strays)
    return tables


def usage_grid(path: Path) -> Grid:
    grids = [grid for grid in read_grids(path.name, _content(path)) if not grid.is_blank]
    named = [grid for grid in grids if _layout_named(grid.name) is layouts.USAGE] or grids
    if len(named) != 1:
        cause = "The workbook has several sheets, and none is named usage." if named else "The file is empty."
        raise refuse(path.name, cause, "Give a file with one table of usage.")
    return named[0]


def _note_absent(tables: Tables, strays: list[Grid]) -> None:
    absent = [
        layout for layout in layouts.ALL if layout not in tables.grids and layout not in tables.unreadable
    ]
    required = listed(layout.name for layout in layouts.REQUIRED)
    for layout in absent:
        if layout in layouts.REQUIRED:
            remedy = f"A plant file is a workbook with sheets, or a folder with CSV files, named {required}."
            tables.findings.faults.append(Fault(layout.name, "The table is missing.", remedy))
            tables.unreadable.add(layout)
    for grid in strays:
        # Passing over a misnamed table would quietly lower the totals.
        alike = (layout.name for layout in absent if len(layout.required) > 2 and layout.fits(grid))
        stem, names = _TEXT_FILE.sub("", grid.name), (layout.name for layout in absent)
        if meant := nearest(stem, names, cutoff=0.8) or next(alike, None):
            fault = Fault(grid.name, "No table has this name.", f"Did you mean {quoted(meant)}? Rename it.")
            tables.findings.faults.append(fault)
        else:
            tables.findings.warnings.append(
                f"{quoted(grid.name)} is not one of a plant file's tables and was not read."
            )


def _layout_named(name: str) -> Layout | None:
    wanted = squashed(_TEXT_FILE.sub("", name))
    return next((layout for layout in layouts.ALL if squashed(layout.name) == wanted), None)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_MB * MB + 1)
    except OSError as error:
        raise refuse(str(path), f"The file cannot be opened ({error.strerror}).", "Check the path.") from None
