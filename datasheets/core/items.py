"""Sorting a stream of tokens into CAS numbers and runs of figures, before they are paired."""

import re

from datasheets.core.pieces import has_words_between, words_on
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import NO_NUMBER, SECRET, Is, Token


def items_of(table: Table, stream: list[Token]) -> list[Entry]:
    """Each is a CAS number or what stands for one, or a run of figures."""
    stream = [
        token
        for token in stream
        if token.kind is Is.CAS or not table.is_astray(token) or token.kind is Is.BLANK
    ]
    is_labelled = any(token.label for token in stream if token.kind is Is.AMOUNT)
    items: list[Entry] = []
    for token in stream:
        if token.kind is not Is.CAS and (
            token.row < table.start or (is_labelled and not token.label and token.kind is not Is.BLANK)
        ):
            continue
        last = items[-1].figures[-1] if items and items[-1].figures else None
        if token.kind is Is.CAS or _stands_for_number(table, token, items):
            items.append(Entry(token))
        elif token.kind is Is.AMOUNT and _is_in_a_name(table, token):
            continue
        elif (
            last
            and not has_words_between(table, last, token)
            and not (token.row > last.row and (table.is_aligned or table.of(token.row, Is.CAS)))
        ):
            items[-1].figures.append(token)
        else:
            items.append(Entry(figures=[token]))
    return [
        item for item in items if item.cas or any(_may_be_percent(table, token) for token in item.figures)
    ]


def _may_be_percent(table: Table, token: Token) -> bool:
    if token.kind is Is.BLANK:
        return bool(token.label or re.search(rf"(?i){SECRET}|balance|remainder|trace", token.text))
    return token.kind is Is.AMOUNT and not ("pp" in token.text.lower() and table.header.has_other_figures)


def _is_in_a_name(table: Table, token: Token) -> bool:
    """As in "Pigment Blue 15" or "Cobalt 12% solution", where the other cells each have a line."""
    line = table.lines[token.row]
    ends_name = token.text.isdigit() and re.search(r"[A-Za-z] $", line.text[: token.start])
    if ends_name and len(table.of(token.row, Is.CAS)) == 1 and len(table.of(token.row, Is.AMOUNT)) > 1:
        return True
    if (
        token.text.isdigit()
        and re.search(r"[A-Za-z] $", line.text[: token.start])
        and re.match(r" [A-Za-z]{3}", line.text[token.end :])
        and not table.of(token.row, Is.CAS)
    ):
        return True
    if token.label or table.of(token.row, Is.CAS) or len(line.cells) > 1 or not words_on(table, token.row):
        return False
    alone = sum(not words_on(table, each.row) for each in table.amounts_sample)
    return token.text.isdigit() or 2 * alone > len(table.amounts_sample)


def _stands_for_number(table: Table, token: Token, before: list[Entry]) -> bool:
    if token.kind is not Is.BLANK or token.label:
        return False
    labels = [
        each
        for each in table.tokens[token.row]
        if each.label == "cas_label" and 0 <= token.start - each.end <= 2
    ]
    if labels:
        return True
    if table.is_aligned:
        return table.role_above(token.left, token.right) == "cas" and not table.of(token.row, Is.CAS)
    last = before[-1] if before else None
    if not last and table.header.comes_first("amount", "cas"):
        return False
    if last and last.cas and not has_words_between(table, last.cas, token):
        return False  # it follows a number directly, so it stands for the percent
    is_alone = len(token.text) + 3 >= len(table.lines[token.row].text) or len(table.of(token.row, Is.CAS)) > 1
    follows_figures = last and last.figures and not has_words_between(table, last.figures[-1], token)
    is_due = table.header.comes_first("cas", "amount") is False or table.header.comes_first("cas", "name")
    return bool(
        is_alone and (not follows_figures or (NO_NUMBER.search(token.text) and (is_due or not table.start)))
    )
