"""Deciding which CAS number and which figures belong to one ingredient."""

import re

from datasheets.core.pairing import in_columns, in_turn
from datasheets.core.pieces import words_on
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import NO_NUMBER, Is, Token

FIGURES = (Is.AMOUNT, Is.LIMIT, Is.BLANK)


def entries(table: Table) -> list[Entry]:
    numbers = table.all(Is.CAS)
    whole = [
        token for token in numbers if _amounts(table, token.row) and len(table.of(token.row, Is.CAS)) == 1
    ]
    if numbers and 2 * len(whole) < len(numbers):
        stream = table.all(Is.CAS, *FIGURES)
        return in_columns(table, numbers) or in_turn(table, stream)
    if not numbers and not any(
        _amounts(table, row) and words_on(table, row) for row in range(len(table.lines))
    ):
        return in_turn(table, table.all(*FIGURES)) if table.header.roles else []
    return _by_line(table)


def _amounts(table: Table, row: int) -> list[Token]:
    return [token for token in table.of(row, Is.AMOUNT) if not table.is_astray(token)]


def _by_line(table: Table) -> list[Entry]:
    found: list[Entry] = []
    for row in range(len(table.lines)):
        numbers, figures = table.of(row, Is.CAS), table.of(row, *FIGURES)
        if len(numbers) > 1:
            found += in_turn(table, table.of(row, Is.CAS, *FIGURES))
        elif numbers:
            found.append(Entry(numbers[0], figures))
        elif row >= table.start and (entry := _without_number(table, row, figures)):
            found.append(entry)
    joined: list[Entry] = []
    for entry in found:
        if joined and _are_halves(table, joined[-1], entry):
            above = joined[-1]
            above.cas = above.cas if above.number else entry.cas
            above.figures = above.figures + entry.figures
        else:
            joined.append(entry)
    return joined


def _without_number(table: Table, row: int, figures: list[Token]) -> Entry | None:
    amounts = [
        token
        for token in _amounts(table, row)
        if "ppm" not in token.text.lower() or (table.is_aligned and not table.header.has_other_figures)
    ]
    if (
        amounts
        and not amounts[0].start
        and amounts[0].text.isdigit()
        and table.header.comes_first("name", "amount")
        and not table.is_aligned
    ):
        amounts.pop(0)  # the row's number
    blanks = [token for token in figures if token.kind is Is.BLANK]
    stand_in = next((token for token in blanks if table.role_above(token.left, token.right) == "cas"), None)
    if not table.is_aligned or "cas" not in table.header.roles:
        is_first = table.header.comes_first("cas", "amount") is not False
        beside = [token for token in blanks if not amounts or (token.start < amounts[0].start) == is_first]
        stand_in = next(
            (token for token in beside if NO_NUMBER.search(token.text) and token.start),
            beside[0] if beside else None,
        )
    has_name = bool(words_on(table, row)) or len(blanks) > 1
    if amounts:
        text = table.lines[row].text
        # With nothing to place it, a number among words is part of a name or of a remark.
        is_clear = any(
            (
                re.search(r"[%<>≤≥-]", token.text)
                or "." in token.text
                or table.header.roles
                or table.all(Is.CAS)
                or len(table.lines[row].cells) == 2
            )
            and (not re.match(r" ?[a-z),]", text[token.end :]) or not token.start)
            for token in amounts
        )
        if not (is_clear or stand_in):
            return None
    elif not (stand_in and has_name and NO_NUMBER.search(stand_in.text) and len(blanks) > 1):
        return None
    return Entry(stand_in, [token for token in figures if token is not stand_in])


def _are_halves(table: Table, above: Entry, below: Entry) -> bool:
    """One has only the number and the other only the percent, on lines that make one row."""
    numbered, other = (above, below) if above.number else (below, above)
    if not numbered.cas or not numbered.number or other.cas:
        return False
    if any(token.kind is not Is.LIMIT and not table.is_astray(token) for token in numbered.figures):
        return False
    rows = numbered.cas.row, other.figures[0].row
    if table.is_grid and table.lines[rows[0]].page == table.lines[rows[1]].page:
        drop = table.lines[rows[0]].y - table.lines[rows[1]].y
        is_stacked = any(token.label == "cas_label" for token in table.tokens[rows[0]])
        if abs(drop) < 8 or (is_stacked and 0 < drop < 60):
            return True
    upper, lower = (words_on(table, row) for row in sorted(rows))
    if (
        abs(rows[0] - rows[1]) == 1
        and upper
        and lower
        and upper[0].text[0].isupper()
        and re.match(r"[a-z]{3}", lower[0].text)
    ):
        return True  # the name runs on
    return abs(rows[0] - rows[1]) <= 3 and not all(words_on(table, row) for row in rows)
