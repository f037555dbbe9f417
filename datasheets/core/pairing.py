"""Pairing CAS numbers with percents where a row is not one line: a cell a line, blocks, or a PDF's tall rows."""

import re
from itertools import pairwise

from datasheets.core.items import items_of
from datasheets.core.pieces import has_words_between, words_between, words_on
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import Is, Token
from materials.core.hap_list import shipped_list
from materials.core.recognition import chemical_named

UNPAIRED = 40  # points: as bad as a pair this far apart
MAY_BE_SHIFTED = "may be its neighbor's, since some rows of the table are not whole"
ABOVE_OR_BELOW = "could be the one above it or the one below"


def in_columns(table: Table, numbers: list[Token]) -> list[Entry]:
    """Text copied a column at a time: all the names, then all the numbers, then all the percents."""
    amounts = table.all(Is.AMOUNT)
    is_mixed = any(numbers[0].place < token.place < numbers[-1].place for token in amounts)
    if (
        table.is_grid
        or min(len(numbers), len(amounts)) < 2
        or is_mixed
        or any(_has_name_before(table, token) for token in numbers[1:])
    ):
        return []
    slots = table.all(Is.CAS, Is.BLANK)
    if any(has_words_between(table, *pair) for pair in pairwise(numbers)) and len(slots) != len(amounts):
        return []
    is_even = len(amounts) == len(slots) and not table.header.has_other_figures
    names = [
        piece
        for row in range(min(table.header_rows, default=0), slots[0].row)
        for piece in words_on(table, row)
    ]
    found = [Entry(token) for token in (slots if is_even else numbers)]
    for index, entry in enumerate(found):
        name = names[index] if len(names) == len(found) else None
        entry.name, entry.name_rows = (name.text, [name.row]) if name else ("", [entry.marks[0].row])
        if is_even:
            entry.figures = [amounts[index]]
            entry.caution = "was matched to it by order, since the table came a column at a time"
        else:
            entry.doubt = "cannot be told from the others, since the table came a column at a time"
    return found


def in_turn(table: Table, stream: list[Token]) -> list[Entry]:
    """Numbers and percents that take turns down the page. Either may come first, so both ways are tried."""
    items = items_of(table, stream)
    if table.is_grid and table.is_aligned:
        return _by_nearness(table, items)
    items = _with_whole_lines(table, items)
    stated = table.header.comes_first("cas", "amount") if table.start else None
    ways = []
    for cas_first in (True, False):
        found, cost = _paired(table, items, cas_first)
        ways.append((cost - 1.5 * (stated == cas_first), found))
    (cost, best), (other_cost, other) = sorted(ways, key=lambda way: way[0])
    numbered = [entry for entry in best if entry.number]
    if 2 * sum(not entry.figures for entry in numbered) > len(numbered):  # so the few pairs may be chance
        for entry in numbered:
            if len({token.row for token in entry.marks}) > 1:
                entry.doubt = ABOVE_OR_BELOW
    is_bare = all(
        len(table.tokens[entry.marks[0].row]) == 1 and not words_on(table, entry.marks[0].row)
        for entry in best
    )
    if is_bare and stated is not None and len(table.header_rows) == 3 and best is not ways[not stated][1]:
        for entry in numbered:  # the cells run against a plain header, as they do once the first is missing
            entry.caution = MAY_BE_SHIFTED
    return _doubted(best, other) if other_cost - cost < 1 else best


def _with_whole_lines(table: Table, items: list[Entry]) -> list[Entry]:
    """A line with one number and its percent is a row, whatever the other lines do."""
    kept: list[Entry] = []
    for item in items:
        last = kept[-1] if kept else None
        if last and bool(last.cas) != bool(item.cas) and bool(last.figures) != bool(item.figures):
            pair = _joined(last, item)
            if (
                pair.cas
                and len(table.of(pair.cas.row, Is.CAS)) < 2
                and any(t.row == pair.cas.row for t in pair.figures)
            ):
                kept[-1] = pair
                continue
        kept.append(item)
    return kept


def _paired(table: Table, items: list[Entry], cas_first: bool) -> tuple[list[Entry], float]:
    """With a cost: one for each item left over, and less for a pair that has a name in its midst."""
    ends = {
        index: (a.cas or a.figures[-1], b.cas or b.figures[0])
        for index, (a, b) in enumerate(pairwise(items))
        if bool(a.cas) == cas_first != bool(b.cas)
        and bool(a.figures) != cas_first == bool(b.figures)
        and not _are_two_rows(table, a, b)
    }
    # Where rows begin with a name and a figure, the words on the way to the other figure are that row's own.
    rows_begin = 2 * sum(_has_name_before(table, items[index].marks[0]) for index in ends) > len(ends)
    crossing = {index for index, pair in ends.items() if _crosses(table, *pair, rows_begin)}
    name_first = {table.header.comes_first("name", role) for role in ("cas", "amount")} - {None}
    first = items[0].marks[0] if items else None
    opens_with_name = bool(
        first
        and (_has_name_before(table, first) or (first.row > table.start and words_on(table, first.row - 1)))
    )
    is_stated = name_first == {True, False} and not opens_with_name
    name_is_between = is_stated or (not name_first and not opens_with_name and 2 * len(crossing) > len(ends))
    found, cost, index = [], 0.0, 0
    unsure = []
    while index < len(items):
        item = items[index]
        if index in ends and (name_is_between or index not in crossing):
            found.append(_joined(item, items[index + 1]))
            between = words_between(table, *ends[index])
            if not rows_begin and any(piece.text[0].isupper() for piece in between[1:]):
                found[-1].caution = MAY_BE_SHIFTED
            if opens_with_name and _is_named_below(table, found[-1]):
                found[-1].caution = MAY_BE_SHIFTED
            if not opens_with_name and not rows_begin:
                unsure.append(found[-1])
            cost += 0.0 if (index in crossing) == is_stated else 0.5 / len(ends) ** 0.5
            index += 2
        else:
            found.append(Entry(item.cas, item.figures))
            cost, index = cost + (not (item.cas and item.figures)), index + 1
    last = items[-1].marks[-1].row if items else 0
    if opens_with_name and last + 2 == len(table.lines) and words_on(table, last + 1) and not rows_begin:
        # A name with no figures ends the table, so the percents may lead their rows.
        found[-1].caution = MAY_BE_SHIFTED
    if any(not (entry.cas and entry.figures) for entry in found):
        for entry in unsure:
            entry.caution = MAY_BE_SHIFTED
    return found, cost


def _is_named_below(table: Table, entry: Entry) -> bool:
    row = entry.marks[-1].row + 1
    named = (
        chemical_named(shipped_list(), piece.text)
        for piece in (words_on(table, row) if row < len(table.lines) else [])
    )
    return any(chemical and entry.number in chemical.numbers for chemical in named)


def _are_two_rows(table: Table, *halves: Entry) -> bool:
    """Each is on a line with a name or a number of its own."""
    rows = {half.marks[0].row for half in halves}
    if len(rows) == 2 and all(len(table.of(row, Is.CAS)) == 1 for row in rows):
        return True
    is_labelled = any(token.kind is Is.LABEL for row in rows for token in table.tokens[row])
    names = [words[0].text for row in sorted(rows) if (words := words_on(table, row))]
    return len(names) == 2 and not is_labelled and not re.match(r"[a-z(]", names[1])


def _crosses(table: Table, first: Token, second: Token, rows_begin: bool) -> bool:
    """Whether another ingredient's name comes between the two."""
    between = words_between(table, first, second)
    if not rows_begin or first.row == second.row:
        return bool(between)
    return _has_name_before(table, second) or any(
        chemical_named(shipped_list(), piece.text) for piece in between
    )


def _has_name_before(table: Table, token: Token) -> bool:
    return any(piece.start < token.start for piece in words_on(table, token.row))


def _doubted(best: list[Entry], other: list[Entry]) -> list[Entry]:
    theirs = {entry.cas: entry.figures for entry in other}
    for entry in best:
        if entry.cas and entry.figures and theirs[entry.cas] not in ([], entry.figures):
            entry.doubt = ABOVE_OR_BELOW
    return best


def _by_nearness(table: Table, items: list[Entry]) -> list[Entry]:
    """In a PDF's tall rows a percent may be above or below its number: the most pairs win, then the closest."""
    ways: list[list[tuple[float, list[Entry]]]] = [[(0, [])]]  # the two best, for each count of items
    for index, item in enumerate(items):
        options = [(cost + UNPAIRED, [*found, item]) for cost, found in ways[-1]]
        if index and bool(item.cas) != bool(items[index - 1].cas):
            pair = _joined(items[index - 1], item)
            upper, lower = (table.lines[each.marks[0].row] for each in (items[index - 1], item))
            apart = lower.y - upper.y if upper.page == lower.page else UNPAIRED
            # Cells start level or are centered, so a number is seldom far above its percent.
            step = -UNPAIRED if not apart else apart if item.figures else apart / 3
            options += [(cost + step, [*found, pair]) for cost, found in ways[-2]]
        ways.append(sorted(options, key=lambda way: way[0])[:2])
    (cost, best), (other_cost, other) = ways[-1][0], ways[-1][-1]
    return _doubted(best, other) if other_cost - cost < 8 else best


def _joined(one: Entry, other: Entry) -> Entry:
    return Entry(one.cas or other.cas, one.figures + other.figures)
