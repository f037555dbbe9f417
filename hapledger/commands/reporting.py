"""What the commands that report on a plant have in common: where it comes from, and where the report goes."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from common.faults import refuse
from common.sheets.cells import Sheet
from common.sheets.text import sheet_text
from common.sheets.xlsx import write_sheets
from common.zones import in_zone
from hapledger.database import find_installation
from hapledger.output import warn, write_file
from plantfile.core.read import Reading, read_plant, with_usage_from


def add_source(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument(
        "plant", nargs="?", type=Path, metavar="PLANT", help="a plant file or folder; nothing is stored"
    )
    source.add_argument("--installation", metavar="ID", help="an installation in the database")


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format", choices=["text", "json", "xlsx"], help="default: by the ending of --output, else text"
    )
    parser.add_argument("--output", type=Path, metavar="FILE", help="write here instead of to the screen")


@contextmanager
def plant_to_report(arguments: Namespace, usage: Path | None = None) -> Iterator[Reading]:
    """Inside, today is the plant's."""
    reading = _read_source(arguments, usage)
    with in_zone(reading.plant.permit.time_zone):
        yield reading


def _read_source(arguments: Namespace, usage: Path | None) -> Reading:
    if arguments.plant:
        return read_plant(arguments.plant, usage)
    installation = find_installation(arguments.installation)
    from compliance.services.loading import load_plant

    plant = load_plant(installation)
    return with_usage_from(plant, usage) if usage else Reading(plant, [])


def chosen_format(arguments: Namespace, usage: Path | None = None) -> str:
    output: Path | None = arguments.output
    form = arguments.format or {".xlsx": "xlsx", ".json": "json"}.get(
        output.suffix.lower() if output else "", "text"
    )
    if form == "xlsx" and not output:
        raise refuse("--format xlsx", "A workbook cannot be shown on the screen.", "Add --output FILE.xlsx.")
    if output and any(_is_same(output, path) for path in (arguments.plant, usage) if path):
        raise refuse(
            "--output", "The report would overwrite the file it is made from.", "Give it another name."
        )
    return str(form)


def _is_same(one: Path, other: Path) -> bool:
    """Names that differ only in their capitals are one file on Windows and on a Mac."""
    try:
        return one.samefile(other)
    except OSError:
        return one.resolve() == other.resolve()


def write_text(arguments: Namespace, text: str) -> None:
    if arguments.output:
        write_file(arguments.output, text.encode())
    else:
        sys.stdout.write(text)


def write_form(arguments: Namespace, sheet: Sheet, data: dict[str, Any], file_warnings: list[str]) -> None:
    """`data` is the sheet's JSON, with its own `warnings`."""
    form = chosen_format(arguments)
    warn(file_warnings)
    if form == "xlsx":
        write_file(arguments.output, write_sheets([sheet]))
    elif form == "json":
        data = data | {"warnings": data["warnings"] + file_warnings}
        write_text(arguments, json.dumps(data, indent=1, default=float) + "\n")
    else:
        write_text(arguments, sheet_text(sheet))
