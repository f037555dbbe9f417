"""A composition section, sorted into its header, its figures and its words."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from datasheets.core.header import Header, is_header
from datasheets.core.lines import Line
from datasheets.core.mending import mended
from datasheets.core.tokens import CAS_NUMBER, SECRET, Is, Token, is_sentence, tokens


@dataclass
class Entry:
    """One ingredient, as it is being pieced together."""

    cas: Token | None = None
    figures: list[Token] = field(default_factory=list)  # amounts, and the limits and blanks among them
    used: list[Token] = field(default_factory=list)  # those that make its percent
    printed: str = ""
    name: str = ""
    name_rows: list[int] = field(default_factory=list)
    doubt: str = ""  # why its percent is left empty
    caution: str = ""  # why its percent, though read, needs a look

    @property
    def marks(self) -> list[Token]:
        return sorted(
            [*filter(None, [self.cas]), *(self.used or self.figures[:1])], key=lambda token: token.place
        )

    @property
    def number(self) -> str:
        return self.cas.text.replace(" ", "").lstrip("0") if self.cas and self.cas.kind is Is.CAS else ""


class Table:
    def __init__(self, lines: list[Line]) -> None:
        self.lines = mended(lines)
        self.is_pdf = bool(lines) and bool(lines[0].page)
        self.is_grid = self.is_pdf and any(len(line.cells) > 1 for line in lines)
        undashed = not any(CAS_NUMBER.search(line.text) for line in self.lines)
        self.tokens = [
            _first_of_several(line, tokens(line, row, undashed)) for row, line in enumerate(self.lines)
        ]
        self._carry_labels()
        self.header_rows = {row for row, line in enumerate(self.lines) if is_header(line)}
        # "Trade secret" heads a column only among other headings; after a row has begun it is a cell.
        self.header_rows -= {
            row
            for row in self.header_rows
            if re.fullmatch(rf"(?i)({SECRET})\W*", self.lines[row].text)
            and (row - 1 not in self.header_rows or self._leads_with_figure(row - 1))
        }
        self.prose = {row for row in range(len(self.lines)) if self._is_prose(row)}
        self.header, self.start = self._header()
        self.is_aligned = self._is_aligned()
        self.amounts_sample = self.all(Is.AMOUNT)[:40]

    def of(self, row: int, *kinds: Is) -> list[Token]:
        is_data = row not in self.prose and row not in self.header_rows
        return [token for token in self.tokens[row] if token.kind in kinds and is_data]

    def all(self, *kinds: Is) -> list[Token]:
        return [token for row in range(len(self.lines)) for token in self.of(row, *kinds)]

    def role_above(self, left: float, right: float) -> str:
        return self.header.role_above(left, right) if self.is_aligned else ""

    def is_astray(self, token: Token) -> bool:
        """An amount that stands under another column's heading."""
        has_column = any(role in self.header.amount_roles for role in self.header.roles)
        is_remark = len(self.lines[token.row].cells) == 1 and bool(self.of(token.row, Is.CAS))
        return has_column and not is_remark and self.role_above(token.left, token.right) not in ("", "amount")

    def may_hold_name(self, left: float, right: float) -> bool:
        names = [mark for mark in self.header.marks if mark.role == "name"]
        if not self.is_aligned or not names or (self.header.roles[0] == "name" and left < names[0].right):
            return True
        nearest = min(self.header.marks, key=lambda mark: mark.distance(left, right))
        is_beside = nearest.distance(left, right) > 0 and nearest.right < left < names[0].right
        return nearest.role == "name" or is_beside or any(mark.distance(left, right) < 0 for mark in names)

    def _leads_with_figure(self, row: int) -> bool:
        """Whether the headings that end at this row begin with the percent or the number, not the name."""
        while row - 1 in self.header_rows:
            row -= 1
        return Header([self.lines[row]]).roles[:1] != ["name"]

    def _carry_labels(self) -> None:
        """A label alone on its line announces the line below."""
        for above, below in pairwise(self.tokens):
            if (
                above
                and below
                and above[-1].label == "amount_label"
                and above[-1].end == len(self.lines[above[-1].row].text)
            ):
                below[0] = replace(below[0], label=below[0].label or above[-1].text)

    def _is_prose(self, row: int) -> bool:
        line, kinds = self.lines[row], {token.kind for token in self.tokens[row]}
        if Is.CAS in kinds or (
            len(line.cells) > 1 and not is_sentence(line.cells[0].text) and Is.AMOUNT in kinds
        ):
            return False
        is_note = (
            re.match(r"(?i)\s*(\*+|notes?\b|comments?\b|\[\d\]|\(\d\))", line.text) and Is.AMOUNT not in kinds
        )
        is_row = re.search(rf"(?i)({SECRET}|mixture)\W+\d[\d .%<-]*$", line.text)
        words = line.cells[0].text if self.is_pdf and len(line.cells) > 2 else line.text
        return bool(is_note) or (is_sentence(words) and not is_row)

    def _header(self) -> tuple[Header, int]:
        """The run of header lines nearest above the first row, and the row after it."""
        numbers = [token.row for token in self.all(Is.CAS)]
        amounts = [token.row for token in self.all(Is.AMOUNT)]
        first = next((row for row in numbers if row in amounts), None) or min(numbers or amounts, default=0)
        runs: list[list[int]] = []
        for row in sorted(row for row in self.header_rows if row < first):
            if runs and row - runs[-1][-1] <= 2:
                runs[-1].append(row)
            else:
                runs.append([row])
        # Labels such as "CAS number:" are each a line of a block, not a row of headings.
        runs = [
            run
            for run in runs
            if not all(self.lines[row].text.endswith(":") and len(self.lines[row].cells) == 1 for row in run)
        ]
        headers = [(Header([self.lines[row] for row in run]), run[-1] + 1) for run in reversed(runs)]
        header, start = max(
            headers, key=lambda each: min(len(set(each[0].roles)), 3), default=(Header([]), 0)
        )
        return header, start if len(set(header.roles)) > 1 else 0

    def _is_aligned(self) -> bool:
        """Whether cells stand under their headings, which in text the CAS numbers have to prove."""
        if not self.header.has_places:
            return False
        numbers = [token for token in self.all(Is.CAS) if token.row >= self.start]
        roles = [self.header.role_above(token.left, token.right) for token in numbers]
        if self.is_pdf:
            return "cas" not in self.header.roles or 2 * sum(
                role in ("cas", "name") for role in roles
            ) >= len(roles)
        edges = [{round(edge(token)) for token in numbers} for edge in (lambda t: t.left, lambda t: t.right)]
        under = [mark for mark in self.header.marks if mark.role == "cas"]
        is_straight = any(len(edge) == 1 for edge in edges) and all(
            len(self.lines[t.row].cells) > 1 for t in numbers
        )
        return is_straight and all(
            any(
                min(abs(m.left - t.left), abs(m.right - t.right)) < 3 or m.left > 999 > abs(m.left - t.left)
                for m in under
            )
            for t in numbers
        )


def _first_of_several(line: Line, found: list[Token]) -> list[Token]:
    """Of "1330-20-7, 95-47-6" the first stands for the row. A HAP among the others is warned of later."""
    kept = found[:1]
    for before, token in pairwise(found):
        is_another = before.kind is token.kind is Is.CAS and re.fullmatch(
            r"\s*([,;/&(]|or|and|and/or)\s*", line.text[before.end : token.start]
        )
        kept.append(replace(token, kind=Is.NOISE) if is_another else token)
    return kept
