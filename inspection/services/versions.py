"""A signed version's form, with who signed it."""

from django.utils import timezone

from common.months import long_date
from common.sheets.cells import Block, Cell, Column, Sheet
from inspection.core.frozen import frozen_form
from inspection.models import Version


def version_sheet(version: Version) -> Sheet:
    sheet = frozen_form(version.frozen)
    block = Block("", [Column("", 4), Column("", sheet.width - 4)])
    did = "Signed off" if version.number == 1 else "Amended"
    day = long_date(timezone.localtime(version.at).date())
    reason = f" Reason: {version.reason}" if version.reason else ""
    block.add(Cell(f"Version {version.number}", strong=True), f"{did} by {version.who} on {day}.{reason}")
    block.add(Cell("Seal", strong=True), version.digest)
    sheet.blocks.insert(0, block)
    return sheet
