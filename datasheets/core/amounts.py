"""Choosing, among the figures of a row, the ones that are its percent."""

import re
from collections import Counter
from itertools import pairwise

from datasheets.core.table import Entry, Table
from datasheets.core.tokens import SECRET, Is, Token
from materials.core.percent import parse_range

_SINGLE = re.compile(r"[<>≤≥]?=? ?[\d.,]+ ?%?")


def choose_amounts(table: Table, entries: list[Entry]) -> None:
    cas_first = _is_cas_first(table, entries)
    has_limits = table.header.has_other_figures or any(
        token.kind is Is.LIMIT or (_is_ppm(token) and len(entry.figures) > 1)
        for entry in entries
        for token in entry.figures
    )
    for entry in entries:
        if not entry.doubt:
            _choose(table, entry, _slots(table, entry, cas_first), has_limits)
        if entry.used and _is_cut_short(table, entry):
            entry.doubt = "looks cut short or garbled"
        is_split = any("\t" in table.lines[token.row].text[token.start : token.end] for token in entry.used)
        if is_split and table.header.has_other_figures and not table.is_aligned:
            entry.caution = "is spread over columns, and part of it may be an exposure limit"


def _is_cas_first(table: Table, entries: list[Entry]) -> bool | None:
    sides: Counter[bool] = Counter()
    for entry in entries:
        if (
            entry.cas
            and len(found := {entry.cas.place < t.place for t in entry.figures if t.kind is Is.AMOUNT}) == 1
        ):
            sides.update(found)
    stated = table.header.comes_first("cas", "amount")
    is_borne_out = any(
        (each.cas.place < t.place) == stated for each in entries if each.cas for t in each.figures
    )
    if stated is not None and (is_borne_out or not sides or table.header.has_other_figures):
        return stated
    return sides.most_common(1)[0][0] if sides else None


def _slots(table: Table, entry: Entry, cas_first: bool | None) -> list[Token]:
    """The figures that can be columns of their own, and not parts of the name."""
    slots = [token for token in entry.figures if token.label] or entry.figures
    if entry.cas and cas_first is not None and not table.is_aligned:
        sided = [token for token in slots if (entry.cas.place < token.place) == cas_first]
        slots = sided if sided or all(token.row == entry.cas.row for token in slots) else slots
    if len(slots) > 1:
        slots = [token for token in slots if not _is_among_words(table, token)] or slots
    return slots


def _is_among_words(table: Table, token: Token) -> bool:
    text = table.lines[token.row].text
    before = text[: token.start].rpartition("\t")[2]
    return before.count("(") > before.count(")") and bool(
        re.search(r"[a-z]", before.rpartition("(")[2] + text[token.end :].partition(")")[0])
    )


def _choose(table: Table, entry: Entry, slots: list[Token], has_limits: bool) -> None:
    header = table.header
    is_placed = table.is_aligned and any(header.figure_columns)
    if is_placed:
        slots = [token for token in slots if not table.is_astray(token)]
    amounts = [token for token in slots if token.kind is Is.AMOUNT]
    if not all(map(_is_ppm, amounts)) or (
        has_limits and not is_placed and not any(token.label for token in amounts)
    ):
        amounts = [token for token in amounts if not _is_ppm(token)]
    is_crowded = header.has_other_figures and not is_placed and not any(token.label for token in amounts)
    columns = header.figure_columns
    if not amounts:
        words = [
            t
            for t in slots
            if t.kind is Is.BLANK and re.search(rf"(?i){SECRET}|balance|remainder|trace", t.text)
        ]
        return _use(entry, words[:1])
    if ends := _two_ends(table, amounts, slots, is_crowded):
        _use(entry, ends, " - ".join(token.text for token in ends))
        if not (header.has_ends or all(token.label for token in ends) or re.match(r"[<≤]", ends[1].text)):
            entry.caution = (
                f'is printed "{ends[0].text} {ends[1].text}" with no dash, and was read as a range'
            )
        return None
    ranges = [token for token in amounts if not _SINGLE.fullmatch(token.text)]
    marked = ranges or [token for token in amounts if "%" in token.text]
    if is_crowded and True in columns:
        at = columns.index(True)
        is_counted = len(slots) == len(columns)
        slot = (
            slots[at]
            if is_counted
            else slots[0]
            if at == 0
            else slots[-1]
            if at == len(columns) - 1
            else None
        )
        is_only_kind = len(amounts) == 1 and (
            len(slots) == 1 or any(t.kind is Is.LIMIT or _is_ppm(t) for t in slots)
        )
        if slot in amounts and slot and (slot in marked or is_only_kind or (is_counted and not marked)):
            return _use(entry, [slot])
        if (
            len(amounts) == 1
            and slots[0].row != slots[-1].row
            and all(t.kind is Is.LIMIT or _is_ppm(t) for t in slots if t not in amounts)
        ):
            return _use(entry, amounts)
        if len(marked) == 1 and "volume" not in header.roles and not (is_counted and slot not in amounts):
            return _use(entry, marked)
    elif len(amounts) == 1:
        if (
            not header.roles
            and has_limits
            and not marked
            and not amounts[0].label
            and slots[-1] is not amounts[0] is not slots[0]
        ):
            entry.caution = "stands among exposure limits with no heading to tell them apart"
        return _use(entry, amounts)
    elif len(by_weight := [t for t in amounts if not re.search(r"(?i)vol|v/v", t.label + t.text)]) == 1:
        return _use(entry, by_weight)
    elif len(marked) == 1 and (
        marked[0] is amounts[0]
        or all(t.text.isdigit() or _ends_name(table, t) for t in amounts if t not in marked)
    ):
        return _use(entry, marked)
    entry.doubt = (
        f"could be any of {', '.join(token.text for token in amounts[:5])}"
        if len(amounts) > 1
        else "cannot be told from the exposure limits"
    )
    return None


def _two_ends(table: Table, amounts: list[Token], slots: list[Token], is_crowded: bool) -> list[Token]:
    """The bottom and top of a range that has a column for each, or has lost its dash."""
    columns = table.header.figure_columns
    if is_crowded and len(slots) == len(columns) + 1 and True in columns:
        amounts = [token for token in slots[columns.index(True) :][:2] if token in amounts]
    elif is_crowded and (
        "volume" in table.header.roles
        or not any(t.kind is Is.LIMIT or _is_ppm(t) for t in slots)
        or len(slots) == len(columns)
    ):
        return []
    if len(amounts) != 2 or not all(_SINGLE.fullmatch(token.text) for token in amounts):
        return []
    low, high = amounts
    if re.search(r"(?i)high|max|upper", low.label):
        low, high = high, low
    is_labelled = re.search(r"(?i)high|max|upper", high.label)
    is_beside = any(pair == (low, high) for pair in pairwise(slots)) and not low.label
    between = table.lines[low.row].text[low.end : high.start] if low.row == high.row else ""
    span = parse_range(f"{low.text}-{high.text}")
    is_range = span.top is not None and span.bottom <= span.top <= 100
    return (
        [low, high]
        if is_range and (is_labelled or ((is_beside or not high.label) and not re.search(r"\w", between)))
        else []
    )


def _ends_name(table: Table, token: Token) -> bool:
    return bool(re.search(r"[a-z,] $", table.lines[token.row].text[: token.start], re.IGNORECASE)) and bool(
        _SINGLE.fullmatch(token.text)
    )


def _is_cut_short(table: Table, entry: Entry) -> bool:
    """A dash or a lost sign is left beside it, so it may be one end of a range."""
    first, last = entry.used[0], entry.used[-1]
    after, before = table.lines[last.row].text[last.end :], table.lines[first.row].text[: first.start]
    if len(entry.used) > 1 or not _SINGLE.fullmatch(last.text):
        return False
    is_bottom = (
        table.header.has_ends
        and table.is_aligned
        and min(table.header.marks, key=lambda m: m.distance(last.left, last.right)).role == "least"
    )
    goes_on = any(
        re.match(r"~( [A-Za-z]|$)|(?i:to)$", line.text) for line in table.lines[last.row + 1 : last.row + 5]
    )
    return bool(
        is_bottom
        or goes_on
        or re.match(r" ?([-~]|to\b|[?\ufffd])", after)
        or re.search(r"[?\ufffd]=? ?$", before)
    )


def _is_ppm(token: Token) -> bool:
    return "pp" in token.text.lower() and "appr" not in token.text.lower()


def _use(entry: Entry, used: list[Token], printed: str = "") -> None:
    entry.used, entry.printed = used, printed or " ".join(token.text for token in used)
