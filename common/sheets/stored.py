"""A sheet as plain data, so that it can be kept and drawn again exactly, whatever later releases calculate."""

from decimal import Decimal
from typing import Any

from common.numbers import plain
from common.sheets.cells import Block, Cell, Column, Formula, Sheet, Span


def sheet_data(sheet: Sheet) -> dict[str, Any]:
    """Formulas name their operands by each cell's place in reading order."""
    cells = [cell for block in sheet.blocks for row in block.rows for cell in row]
    places = {cell: place for place, cell in enumerate(cells)}

    def cell_data(cell: Cell) -> dict[str, Any]:
        value = {"text": cell.value} if isinstance(cell.value, str) else {"number": plain(cell.value)}
        data: dict[str, Any] = value | {
            name: look for name in ("strong", "tone") if (look := getattr(cell, name))
        }
        if cell.decimals is not None:
            data["decimals"] = cell.decimals
        if cell.formula:
            ends = [
                [each] if isinstance(each, Cell) else [each.cells[0], each.cells[-1]]
                for each in cell.formula.operands
            ]
            data["formula"] = [cell.formula.template, *([places[end] for end in each] for each in ends)]
        return data

    blocks = [
        {
            "title": block.title,
            "caption": block.caption,
            "columns": [vars(column) for column in block.columns],
            "rows": [[cell_data(cell) for cell in row] for row in block.rows],
        }
        for block in sheet.blocks
    ]
    return {"name": sheet.name, "title": sheet.title, "footer": sheet.footer, "blocks": blocks}


def sheet_from(data: dict[str, Any]) -> Sheet:
    made: list[tuple[Cell, dict[str, Any]]] = []

    def cell_from(stored: dict[str, Any]) -> Cell:
        value = Decimal(stored["number"]) if "number" in stored else stored["text"]
        cell = Cell(value, None, stored.get("decimals"), stored.get("strong", False), stored.get("tone", ""))
        made.append((cell, stored))
        return cell

    blocks = [
        Block(
            block["title"],
            [Column(**column) for column in block["columns"]],
            [[cell_from(cell) for cell in row] for row in block["rows"]],
            block["caption"],
        )
        for block in data["blocks"]
    ]
    for cell, stored in made:
        if "formula" in stored:
            template, *operands = stored["formula"]
            ends = [[made[place][0] for place in each] for each in operands]
            cell.formula = Formula(template, *(Span(each) if each[1:] else each[0] for each in ends))
    return Sheet(data["name"], data["title"], blocks, data["footer"])
