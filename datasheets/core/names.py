"""Giving each ingredient its name, which may be wrapped over lines above and below its figures."""

import re
from itertools import pairwise

from datasheets.core.pieces import Piece, pieces_of
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import SECRET, Is, is_sentence
from materials.core.hap_list import HapList
from materials.core.recognition import chemical_named

MOST_LINES = 6  # of a name, on one side of its figures
LINE_POINTS = 14.5  # lines of one cell are no further apart


def name_entries(table: Table, entries: list[Entry], hap_list: HapList) -> None:
    if any(entry.name_rows for entry in entries):
        return
    taken = {token for entry in entries for token in (entry.figures if entry.doubt else entry.marks)}
    pieces = [piece for row in range(len(table.lines)) for piece in pieces_of(table, row, taken)]
    if sum(piece.is_labelled for piece in pieces) >= max(len(entries), 1):
        pieces = [piece for piece in pieces if piece.is_labelled]
    own, loose = _sorted_out(table, entries, pieces, hap_list)
    names_lead = _names_lead(table, entries, own, loose)
    for index, between in enumerate(loose):
        above, below = (index - 1 if index else None), (index if index < len(entries) else None)
        sides = [(entries[at], own[at]) if at is not None else None for at in (above, below)]
        down, up = _shared(table, between, sides[0], sides[1], names_lead, hap_list)
        if above is not None:
            own[above] = own[above] + down
        if below is not None:
            own[below] = up + own[below]
    for entry, parts in zip(entries, own, strict=True):
        secret = [
            t.text
            for t in (*entry.figures, entry.cas)
            if t and t not in entry.used and re.search(f"(?i){SECRET}", t.text)
        ]
        entry.name = _joined(parts) or "".join(secret[:1])
        entry.name_rows = [piece.row for piece in parts]


def _sorted_out(
    table: Table, entries: list[Entry], pieces: list[Piece], hap_list: HapList
) -> tuple[list[list[Piece]], list[list[Piece]]]:
    """The pieces on each entry's own lines, and those before each entry and after the last."""
    own: list[list[Piece]] = [[] for _ in entries]
    loose: list[list[Piece]] = [[] for _ in range(len(entries) + 1)]
    spans = [(entry.marks[0], entry.marks[-1]) for entry in entries]
    for piece in pieces:
        holders = [i for i, (first, last) in enumerate(spans) if first.row <= piece.row <= last.row]
        if len(holders) > 1:  # several ingredients on one line
            holders = [i for i in holders if spans[i][0].place < piece.place < spans[i][1].place]
        if holders:
            own[holders[0]].append(piece)
        elif piece.row >= table.start or piece.is_labelled:
            gap = loose[sum(last.place < piece.place for _, last in spans)]
            if not gap or gap[-1].row != piece.row or table.of(piece.row, Is.CAS):
                gap.append(piece)
    for index, (entry, parts) in enumerate(zip(entries, own, strict=True)):
        firsts = list({piece.row: piece for piece in reversed(parts)}.values())[::-1]
        known = [piece for piece in parts if _is_known(entry, [piece], hap_list)]
        is_plain = (
            table.is_aligned
            or not known
            or (_is_known(entry, firsts, hap_list) and firsts[-1].row - firsts[0].row < len(firsts))
        )
        own[index] = firsts[:MOST_LINES] if is_plain else known[:1]
    return own, loose


def _names_lead(table: Table, entries: list[Entry], own: list[list[Piece]], loose: list[list[Piece]]) -> bool:
    """Whether a name that is not beside its figures comes before them."""
    stated = {table.header.comes_first("name", role) for role in ("cas", "amount")}
    if stated == {False} and not table.is_pdf:
        return False
    return bool(entries) and bool(loose[0]) and (not own[0] or bool(table.start))


Side = tuple[Entry, list[Piece]] | None


def _shared(
    table: Table, between: list[Piece], above: Side, below: Side, names_lead: bool, hap_list: HapList
) -> tuple[list[Piece], list[Piece]]:
    """Which of the pieces between two entries end the upper one's name, and which begin the lower one's."""
    down = _run(table, above[0].marks[-1].row, between[:MOST_LINES], above[1]) if above else []
    up = _run(table, below[0].marks[0].row, between[::-1][:MOST_LINES], below[1])[::-1] if below else []
    if table.is_pdf and above and below and between:
        lines = [
            table.lines[row]
            for row in (above[0].marks[-1].row, *(p.row for p in between), below[0].marks[0].row)
        ]
        gaps = [b.y - a.y if a.page == b.page else 1000 for a, b in pairwise(lines)]
        if max(gaps) - sorted(gaps)[-2] > 1.6 and table.is_aligned:
            cut = gaps.index(max(gaps))
            return [p for p in down if p in between[:cut]], [p for p in up if p in between[cut:]]

    def merit(choice: tuple[list[Piece], list[Piece]]) -> float:
        score = 0.0
        for side, added, is_above in ((above, choice[0], True), (below, choice[1], False)):
            if side:
                parts = side[1] + added if is_above else added + side[1]
                is_its_turn = is_above != names_lead
                score += 3 * _is_known(side[0], parts, hap_list) + (4 + 2 * is_its_turn) * bool(parts) * (
                    is_its_turn or not is_above or not below or bool(side[1]) or table.is_pdf
                )
                # A line that is a whole name by itself is another ingredient, or a synonym.
                score -= sum(
                    1.5
                    for piece in added
                    if len(parts) > 1
                    and chemical_named(hap_list, piece.text)
                    and not parts[0].text.endswith(" or")
                )
                is_edge = not (above and below) and not (table.is_pdf and table.is_aligned)
                plain = (
                    -0.5
                    if is_edge and not (table.start and (not is_above or table.is_aligned))
                    else 0.4
                    if is_its_turn
                    else 0.1
                )
                score += sum(
                    1 if _runs_on(a.text, b.text) else plain
                    for a, b in pairwise(parts)
                    if a in added or b in added
                )
        return score

    choices = [
        (down[:a], up[len(up) - b :])
        for a in range(len(down) + 1)
        for b in range(len(up) + 1)
        if a + b <= len(between)
    ]
    return max(choices, key=merit)


def _run(table: Table, row: int, pieces: list[Piece], own: list[Piece]) -> list[Piece]:
    """As far as the pieces go on from a row without a break."""
    kept: list[Piece] = []
    for piece in pieces:
        here, there = table.lines[row], table.lines[piece.row]
        is_first = not own and not kept
        if table.is_pdf:
            beside = (own or kept or [piece])[0]
            is_near = here.page == there.page and abs(here.y - there.y) < LINE_POINTS
            is_near &= piece.left < beside.right and beside.left < piece.right
        else:
            is_near = 0 < abs(piece.row - row) <= 1 + (table.is_aligned or not own)
        if not (is_near or is_first) or (
            not is_first and (piece.text.endswith(".") or there.text.endswith(":"))
        ):
            break
        if table.is_aligned and any(
            m.role in ("cas", "percent") and piece.left < m.left and m.right < piece.right
            for m in table.header.marks
        ):
            break
        kept.append(piece)
        row = piece.row
    return kept


def _runs_on(upper: str, lower: str) -> bool:
    is_open = upper.count("(") > upper.count(")") or re.search(r"([-,]|\b(of|with|and|or))$", upper)
    return bool(is_open or re.match(r"[a-z(]", lower))


def _is_known(entry: Entry, parts: list[Piece], hap_list: HapList) -> bool:
    named = chemical_named(hap_list, _joined(parts)) if parts else None
    return bool(named and (not entry.number or entry.number in named.numbers))


def _joined(parts: list[Piece]) -> str:
    name = ""
    for piece in parts:
        name += piece.text if name.endswith("-") else f" {piece.text}"
    name = re.sub(r"^\d{1,2}[.)]? (?=[A-Z][a-z])", "", name.strip(" ,"))
    return "" if is_sentence(name) and len(name.split()) > 12 else name
