"""Deciding which CAS number and which figures belong to one ingredient."""

import re
from itertools import pairwise

from datasheets.core.names import has_words_between, words_on
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import SECRET, Is, Token

FIGURES = (Is.AMOUNT, Is.LIMIT, Is.BLANK)
UNPAIRED = 40  # points: as bad as a pair this far apart
_NO_NUMBER = re.compile(rf"{SECRET}|mixture|various|polymer", re.IGNORECASE)


def entries(table: Table) -> list[Entry]:
    numbers = table.all(Is.CAS)
    whole = [token for token in numbers if _amounts(table, token.row) and len(table.of(token.row, Is.CAS)) == 1]
    if numbers and 2 * len(whole) < len(numbers):
        stream = table.all(Is.CAS, *FIGURES)
        return _in_columns(table, numbers) or _in_turn(table, stream)
    if not numbers and not any(_amounts(table, row) and words_on(table, row) for row in range(len(table.lines))):
        return _in_turn(table, table.all(*FIGURES)) if table.header.roles else []
    return _by_line(table)


def _amounts(table: Table, row: int) -> list[Token]:
    return [token for token in table.of(row, Is.AMOUNT) if not table.is_astray(token)]


def _by_line(table: Table) -> list[Entry]:
    found: list[Entry] = []
    for row in range(len(table.lines)):
        numbers, figures = table.of(row, Is.CAS), table.of(row, *FIGURES)
        if len(numbers) > 1:
            found += _in_turn(table, table.of(row, Is.CAS, *FIGURES))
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
    amounts = [token for token in _amounts(table, row) if "ppm" not in token.text.lower() or (table.is_aligned and not table.header.has_other_figures)]
    if amounts and not amounts[0].start and amounts[0].text.isdigit() and table.header.comes_first("name", "amount") and not table.is_aligned:
        amounts.pop(0)  # the row's number
    blanks = [token for token in figures if token.kind is Is.BLANK]
    stand_in = next((token for token in blanks if table.role_above(token.left, token.right) == "cas"), None)
    if not table.is_aligned or "cas" not in table.header.roles:
        is_first = table.header.comes_first("cas", "amount") is not False
        beside = [token for token in blanks if not amounts or (token.start < amounts[0].start) == is_first]
        stand_in = next((token for token in beside if _NO_NUMBER.search(token.text) and token.start), beside[0] if beside else None)
    has_name = bool(words_on(table, row)) or len(blanks) > 1
    if amounts:
        text = table.lines[row].text
        # With nothing to place it, a number among words is part of a name or of a remark.
        is_clear = any(
            (re.search(r"[%<>≤≥-]", token.text) or "." in token.text or table.header.roles or table.all(Is.CAS) or len(table.lines[row].cells) == 2)
            and (not re.match(r" ?[a-z),]", text[token.end :]) or not token.start)
            for token in amounts
        )
        if not (is_clear or stand_in):
            return None
    elif not (stand_in and has_name and _NO_NUMBER.search(stand_in.text) and len(blanks) > 1):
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
    return abs(rows[0] - rows[1]) <= 3 and not all(words_on(table, row) for row in rows)


def _in_columns(table: Table, numbers: list[Token]) -> list[Entry]:
    """Text copied a column at a time: all the names, then all the numbers, then all the percents."""
    amounts = table.all(Is.AMOUNT)
    if table.is_grid or len(numbers) < 2 or any(numbers[0].place < token.place < numbers[-1].place for token in amounts):
        return []
    if any(has_words_between(table, *pair) for pair in pairwise(numbers)):
        return []
    found = [Entry(token) for token in numbers]
    is_even = len(amounts) == len(found) and not table.all(Is.BLANK) and not table.header.has_other_figures
    names = [piece for row in range(min(table.header_rows, default=0), len(table.lines)) for piece in words_on(table, row)]
    for index, entry in enumerate(found):
        name = names[index] if len(names) == len(found) else None
        entry.name, entry.name_rows = (name.text, [name.row]) if name else ("", [numbers[index].row])
        if is_even:
            entry.figures = [amounts[index]]
            entry.caution = "was matched to it by order, since the table came a column at a time"
        else:
            entry.doubt = "cannot be told from the others, since the table came a column at a time"
    return found


def _in_turn(table: Table, stream: list[Token]) -> list[Entry]:
    """Numbers and percents that take turns down the page, as with one cell a line or a block per ingredient."""
    items = _items(table, stream)
    if table.is_grid and table.is_aligned:
        return _by_nearness(table, items)
    kinds = [bool(item.cas) for item in items]
    stated = table.header.comes_first("cas", "amount")
    is_regular = len(items) % 2 == 0 and all(a != b for a, b in pairwise(kinds))
    if items and is_regular and (stated in (None, kinds[0]) or not table.start):
        return _paired(table, items, kinds[0])[0]
    if stated is not None and table.start:
        return _paired(table, items, stated)[0]
    ways = sorted((_paired(table, items, cas_first) for cas_first in (True, False)), key=lambda way: way[1])
    (best, cost), (other, other_cost) = ways
    return _doubted(best, other) if other_cost - cost < 1 else best


def _doubted(best: list[Entry], other: list[Entry]) -> list[Entry]:
    theirs = {entry.cas: entry.figures for entry in other}
    for entry in best:
        if entry.cas and entry.figures and theirs[entry.cas] not in ([], entry.figures):
            entry.doubt = "could be the one above it or the one below"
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


def _items(table: Table, stream: list[Token]) -> list[Entry]:
    """Each is a CAS number or what stands for one, or a run of figures."""
    stream = [token for token in stream if token.kind is Is.CAS or not table.is_astray(token) or token.kind is Is.BLANK]
    is_labelled = any(token.label for token in stream if token.kind is Is.AMOUNT)
    items: list[Entry] = []
    for token in stream:
        if token.kind is not Is.CAS and (token.row < table.start or (is_labelled and not token.label and token.kind is not Is.BLANK)):
            continue
        last = items[-1].figures[-1] if items and items[-1].figures else None
        if token.kind is Is.CAS or _stands_for_number(table, token, items):
            items.append(Entry(token))
        elif token.kind is Is.AMOUNT and _is_in_a_name(table, token):
            continue
        elif last and not has_words_between(table, last, token) and not (table.is_aligned and token.row > last.row):
            items[-1].figures.append(token)
        else:
            items.append(Entry(figures=[token]))
    return [item for item in items if item.cas or any(_may_be_percent(table, token) for token in item.figures)]


def _may_be_percent(table: Table, token: Token) -> bool:
    if token.kind is Is.BLANK:
        return bool(token.label or re.search(rf"(?i){SECRET}|balance|remainder|trace", token.text))
    return token.kind is Is.AMOUNT and not ("pp" in token.text.lower() and table.header.has_other_figures)


def _is_in_a_name(table: Table, token: Token) -> bool:
    """As in "Pigment Blue 15" or "Cobalt 12% solution", where the other cells each have a line."""
    line = table.lines[token.row]
    if token.text.isdigit() and re.search(r"[A-Za-z] $", line.text[: token.start]) and re.match(r" [A-Za-z]{3}", line.text[token.end :]) and not table.of(token.row, Is.CAS):
        return True
    if token.label or table.of(token.row, Is.CAS) or len(line.cells) > 1 or not words_on(table, token.row):
        return False
    alone = sum(not words_on(table, each.row) for each in table.amounts_sample)
    return token.text.isdigit() or 2 * alone > len(table.amounts_sample)


def _stands_for_number(table: Table, token: Token, before: list[Entry]) -> bool:
    if token.kind is not Is.BLANK or token.label:
        return False
    labels = [each for each in table.tokens[token.row] if each.label == "cas_label" and 0 <= token.start - each.end <= 2]
    if labels:
        return True
    if table.is_aligned:
        return table.role_above(token.left, token.right) == "cas" and not table.of(token.row, Is.CAS)
    last = before[-1] if before else None
    if last and last.cas and not has_words_between(table, last.cas, token):
        return False  # it follows a number directly, so it stands for the percent
    is_alone = len(token.text) + 3 >= len(table.lines[token.row].text) or len(table.of(token.row, Is.CAS)) > 1
    follows_figures = last and last.figures and not has_words_between(table, last.figures[-1], token)
    is_due = table.header.comes_first("cas", "amount") is False or table.header.comes_first("cas", "name")
    return bool(is_alone and (not follows_figures or (_NO_NUMBER.search(token.text) and (is_due or not table.start))))


def _paired(table: Table, items: list[Entry], cas_first: bool) -> tuple[list[Entry], float]:
    """With a cost: one for each item left over, and for each pair that has a name in its midst."""
    pairs = {
        index: has_words_between(table, a.cas or a.figures[-1], b.cas or b.figures[0])
        for index, (a, b) in enumerate(pairwise(items))
        if bool(a.cas) == cas_first != bool(b.cas)
    }
    name_first = {table.header.comes_first("name", role) for role in ("cas", "amount")}
    name_is_between = name_first == {True, False} or (len(name_first - {None}) != 1 and 2 * sum(pairs.values()) > len(pairs))
    found, cost, index = [], 0.0, 0
    while index < len(items):
        if index in pairs and (name_is_between or not pairs[index]):
            found.append(_joined(items[index], items[index + 1]))
            cost, index = cost + pairs[index], index + 2
        else:
            found.append(Entry(items[index].cas, items[index].figures))
            cost, index = cost + 1, index + 1
    return found, cost


def _joined(one: Entry, other: Entry) -> Entry:
    return Entry(one.cas or other.cas, one.figures + other.figures)
