"""The safety net: a HAP that the sheet names, and that no row holds, is never passed over in silence."""

import re
from collections.abc import Iterator

from common.faults import quoted
from common.words import listed
from datasheets.core.draft import Row
from datasheets.core.lines import Line
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import CAS_NUMBER
from materials.core.hap_list import Hap, HapList
from materials.core.recognition import chemical_named, element_haps

LONGEST_NAME = 7  # words


def unread_haps(table: Table, entries: list[Entry], rows: list[Row], hap_list: HapList) -> list[str]:
    held, numbers = {hap for row in rows for hap in row.haps}, {row.cas for row in rows}
    owners = {row: entry for entry in entries for row in (*entry.name_rows, *(t.row for t in entry.marks))}
    missed: dict[Hap, Line] = {}
    for index, line in enumerate(table.lines):
        for number in _numbers(line):
            if number not in numbers and (chemical := hap_list.numbered(number)):
                missed |= {hap: line for hap in chemical.haps if hap not in missed}
        owner = owners.get(index)
        if owner and owner.number:
            # "Styrene-acrylic copolymer" with a number of its own is not styrene; a whole cell or an aside is.
            parts = [
                *re.split(r"\t| (?=[<>≤≥]|\d[\d.]*(?:[ %]|-\d|$))", line.text),
                *re.findall(r"(?i)(?:contain\w*|with|\bin|%) ([^\t()]+)", line.text),
            ]
            named = {
                hap
                for part in parts
                if not part.endswith(",") and (chemical := chemical_named(hap_list, part))
                for hap in chemical.haps
            } - held
        else:
            following = (
                table.lines[index + 1].text
                if index + 1 < len(table.lines) and index + 1 not in owners
                else ""
            )
            named = set(_named(line.text, following, hap_list)) - held
            if owner:  # its own warning says it already
                named -= {
                    hap
                    for hap in named
                    for row in rows
                    if row.name == owner.name and str(hap) in "".join(row.warnings)
                }
            if (
                not owner
                and (chemical := chemical_named(hap_list, line.cells[0].text))
                and not numbers & set(chemical.numbers)
                and not any(chemical == chemical_named(hap_list, row.name) for row in rows)
            ):
                named |= set(chemical.haps)
        missed |= {hap: line for hap in sorted(named) if hap not in missed}
    return [
        f"The composition section names a HAP that was not read as a row: {hap}, in {quoted(line.shown)}. "
        "If the product holds it, add it."
        for hap, line in missed.items()
    ]


def haps_elsewhere(lines: list[Line], rows: list[Row], hap_list: HapList) -> list[str]:
    """Other sections may list a HAP that is under the composition section's cut-off."""
    chemicals = (hap_list.numbered(number) for line in lines for number in _numbers(line))
    others = {hap for chemical in chemicals if chemical for hap in chemical.haps} - {
        hap for row in rows for hap in row.haps
    }
    if not others:
        return []
    return [
        (
            f"Other sections of the SDS give the CAS number of {listed(sorted(others))}. If they give a "
            "percent too, add a row for it."
        )
    ]


def _numbers(line: Line) -> list[str]:
    return [number.replace(" ", "").lstrip("0") for number in CAS_NUMBER.findall(line.text)]


def _named(text: str, following: str, hap_list: HapList) -> Iterator[Hap]:
    """The longest name at each word wins, so that "methyl ethyl ketone peroxide" hides nothing shorter."""
    words = re.findall(r"[^\s/;:()]+", re.sub(r"(?i)\w+[- ]free\b|\bfree of \w+", "", text))
    count, index = len(words), 0
    words += following.split()[:LONGEST_NAME]
    yield from element_haps(hap_list, re.sub(r"(?i)\blead to\b", "", text))
    while index < count:
        for length in range(LONGEST_NAME, 0, -1):
            name = " ".join(words[index : index + length])
            if (len(name) > 4 or name.isupper()) and (chemical := hap_list.named(name)):
                yield from chemical.haps
                index += length - 1
                break
        index += 1
