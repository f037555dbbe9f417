"""The words that a table's lines hold between their figures."""

import re
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from datasheets.core.header import is_heading_word
from datasheets.core.table import Table
from datasheets.core.tokens import Is, Token

_NO_NAME = re.compile(
    r"(?i)([\d. ]*(mixtures?|substances?|preparations?)|yes|no|y|x|skin|total|dust|resp\w*|oral"
    r"|dermal|inhalation|rat|rabbit"
    r"|by|and|or|contains|ppm|united states|canada|mexico|danger|warning|irritant|flammable|(not"
    r"|non)[- ]?applicable|\W)+"
)


@dataclass(frozen=True)
class Piece:
    text: str
    row: int
    start: int
    left: float
    right: float
    is_labelled: bool

    @property
    def place(self) -> tuple[int, int]:
        return self.row, self.start


_seen: WeakKeyDictionary[Table, dict[int, list[Piece]]] = WeakKeyDictionary()


def words_on(table: Table, row: int) -> list[Piece]:
    known = _seen.setdefault(table, {})
    if row not in known:
        known[row] = pieces_of(table, row)
    return known[row]


def pieces_of(table: Table, row: int, taken: set[Token] | None = None) -> list[Piece]:
    """What is left of a line between its tokens. Given those `taken`, other amounts stay in the words."""
    if row in table.prose or row in table.header_rows:
        return []
    line = table.lines[row]
    if (
        not table.tokens[row]
        and re.match(r"(?i)(non-? ?)?hazardous (constituent|component|ingredient)s\b", line.text)
        and not table.is_aligned
    ):
        return []
    text, labels = list(line.text), set()
    for token in table.tokens[row]:
        if taken is None or token in taken or not _is_part_of_name(table, token):
            text[token.start : token.end] = "\t" * (token.end - token.start)
        if token.label == "name_label":
            labels |= {token.end, token.end + 1}
    if (
        row
        and (above := table.tokens[row - 1])
        and above[-1].label == "name_label"
        and above[-1].end == len(table.lines[row - 1].text)
    ):
        labels.add(0)
    pieces = []
    for match in re.finditer(r"[^\t]+", "".join(text)):
        words = re.sub(r"^[\s*:;,.)\]/%=+#?\ufffd-]+|[\s*:;(\[/#@†‡?\ufffd]+$|\s-\s*$", "", match[0])
        left, right = line.x(match.start()), line.x(match.end())
        if (
            re.search(r"[^\W\d]{2}", words)
            and not _NO_NAME.fullmatch(words[:40])
            and table.may_hold_name(left, right)
            and not is_heading_word(words)
        ):
            pieces.append(Piece(words, row, match.start(), left, right, match.start() in labels))
    return pieces


def _is_part_of_name(table: Table, token: Token) -> bool:
    before, after = table.lines[token.row].text[: token.start][-20:], table.lines[token.row].text[token.end :]
    if token.kind is Is.BLANK:
        return (
            token.text.lower() == "mixture" and before.endswith(" ") and len(table.of(token.row, Is.CAS)) == 1
        )
    if token.kind is not Is.AMOUNT or "ppm" in token.text.lower():
        return False
    is_inside = re.search(r"\w[ ,(]+$", before) and re.match(r"[ ,;)]+[^\W\d]|\)", after)
    return bool(
        is_inside
        or (re.search(r"[^\W\d],? $", before) and (table.is_aligned or not table.header.has_other_figures))
    )


def words_between(table: Table, first: Token, second: Token) -> list[Piece]:
    rows = range(first.row, second.row + 1)
    return [
        piece for row in rows for piece in words_on(table, row) if first.place < piece.place < second.place
    ]


def has_words_between(table: Table, first: Token, second: Token) -> bool:
    return bool(words_between(table, first, second))
