"""Finding a plant file's tables in a workbook, a folder or a set of uploaded files."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from common.faults import Fault, Refused, quoted, refuse
from common.tables.cells import Grid
from common.tables.grids import ENDINGS, read_grids
from common.tables.layout import Layout
from common.tables.limits import MAX_FILE_MB, MB
from common.tables.row import Findings, Row
from common.tables.rows import read_rows
from common.words import listed, nearest, squashed
from plantfile.core import layouts
from plantfile.core.usage.choices import Known
from plantfile.core.usage.context import context_in
from plantfile.core.usage.sheets import read_sheets

_ENDING = re.compile(f"({'|'.join(map(re.escape, ENDINGS))})$", re.IGNORECASE)
_TEXT_FILE = re.compile(r"\.(csv|tsv|txt)$", re.IGNORECASE)

UsageFile = tuple[str, list[Grid]]  # its name, which may hold the year, and its sheets


@dataclass
class Tables:
    findings: Findings = field(default_factory=Findings)
    grids: dict[Layout, Grid] = field(default_factory=dict)
    unreadable: set[Layout] = field(default_factory=set)
    usage: UsageFile | None = None  # where the usage is not one table among the others
    installation: Row | None = None  # once it has been read

    def rows(self, layout: Layout) -> list[Row]:
        rows = read_rows(self.grids[layout], layout, self.findings) if layout in self.grids else []
        if rows is None:
            self.unreadable.add(layout)
        if layout is layouts.INSTALLATION:
            self.installation = rows[0] if rows else None
        return rows or []

    def usage_rows(self, known: Known) -> list[Row]:
        if not self.usage and layouts.USAGE not in self.grids:
            return []
        name, grids = self.usage or ("", [self.grids[layouts.USAGE]])
        return read_sheets(grids, known, self.findings, file_name=name).rows


def tables_at(path: Path, usage: Path | None = None) -> Tables:
    paths = _in_folder(path) if path.is_dir() else [path]
    return tables_in([(each.name, _content(each)) for each in paths], usage_file(usage) if usage else None)


def _in_folder(folder: Path) -> list[Path]:
    """Its text files, and a workbook named for a table that none of them holds."""
    paths = [
        each for each in sorted(folder.iterdir()) if _ENDING.search(each.name) and each.name[0] not in ".~"
    ]
    texts = [each for each in paths if _TEXT_FILE.search(each.name)]
    held = {None, *(_layout_named(each.name) for each in texts)}
    return texts + [each for each in paths if _layout_named(each.name) not in held]


def tables_in(files: Iterable[tuple[str, bytes]], usage: UsageFile | None = None) -> Tables:
    tables = Tables(usage=usage)
    strays = []
    for name, content in files:
        named = _layout_named(name)
        if usage and named is layouts.USAGE:
            continue
        try:
            grids = read_grids(name, content)
        except Refused as refusal:
            tables.findings.faults += refusal.faults
            tables.unreadable.update([named] if named else layouts.ALL)
            continue
        if named and not any(_layout_named(grid.name) for grid in grids):
            if named is layouts.USAGE and not tables.usage and named not in tables.grids:
                tables.usage = name, grids
                continue
            first = next((grid for grid in grids if named.fits(grid)), None)
            grids = [replace(grid, name=name) if grid is first else grid for grid in grids]
        strays += [grid for grid in grids if not _placed(grid, tables)]
    monthly = [grid for grid in strays if context_in([_ENDING.sub("", grid.name)], Known((), ())).month]
    if monthly and not tables.usage and layouts.USAGE not in tables.grids:
        tables.usage = "", [replace(grid, name=_ENDING.sub("", grid.name)) for grid in monthly]
        strays = [grid for grid in strays if grid not in monthly]
    _note_absent(tables, strays)
    return tables


def _placed(grid: Grid, tables: Tables) -> bool:
    if (layout := _layout_named(grid.name)) is None:
        return False
    if grid.is_blank and layout not in layouts.REQUIRED:
        tables.findings.warnings.append(f"{grid.name} is empty, with not even a header. Should it be?")
    elif tables.grids.setdefault(layout, grid) is not grid:
        tables.findings.faults.append(Fault(grid.name, f"The {layout.name} table stands twice.", "Keep one."))
    return True


def usage_file(path: Path) -> UsageFile:
    return path.name, read_grids(path.name, _content(path))


def _note_absent(tables: Tables, strays: list[Grid]) -> None:
    present = {*tables.grids, *tables.unreadable, *([layouts.USAGE] if tables.usage else [])}
    absent = [layout for layout in layouts.ALL if layout not in present]
    required = listed(layout.name for layout in layouts.REQUIRED)
    for layout in absent:
        if layout in layouts.REQUIRED:
            remedy = f"A plant file is a workbook with sheets, or a folder with CSV files, named {required}."
            tables.findings.faults.append(Fault(layout.name, "The table is missing.", remedy))
            tables.unreadable.add(layout)
    for grid in strays:
        # Passing over a misnamed table would quietly lower the totals.
        alike = (layout.name for layout in absent if len(layout.required) > 2 and layout.fits(grid))
        stem, names = _ENDING.sub("", grid.name), (layout.name for layout in absent)
        if meant := nearest(stem, names, cutoff=0.8) or next(alike, None):
            fault = Fault(grid.name, "No table has this name.", f"Did you mean {quoted(meant)}? Rename it.")
            tables.findings.faults.append(fault)
        else:
            tables.findings.warnings.append(
                f"{quoted(grid.name)} is not one of a plant file's tables and was not read."
            )


def _layout_named(name: str) -> Layout | None:
    wanted = squashed(_ENDING.sub("", name))
    return next((layout for layout in layouts.ALL if squashed(layout.name) == wanted), None)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_MB * MB + 1)
    except OSError as error:
        raise refuse(str(path), f"The file cannot be opened ({error.strerror}).", "Check the path.") from None
