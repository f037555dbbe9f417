"""A sheet as lines of cells, whether it came as a PDF or as text."""

import codecs
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

from common.faults import Problem

TAB_WIDTH = 1000  # cells between tabs or bars get a place by their number

_SAME_AS = {
    **dict.fromkeys("‐‑‒–—―−﹣－\x96\x97\uf02d", "-"),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff•·►▪●■", ""),
    **dict.fromkeys("⩾≧\uf0b3", "≥"),
    **dict.fromkeys("⩽≦\uf0a3", "≤"),
    **dict.fromkeys("│┃¦", "|"),
    **{"\uf03c": "<", "\uf03e": ">", "˂": "<", "˃": ">", "～": "~", "\xad": "-"},
}
_GARBLED = {sign.encode().decode("cp1252", "ignore"): sign for sign in "–—≥≤³°®"}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_CSV = re.compile(r'[A-Za-z)%]"?,"?\d{2,7}-\d\d-\d"?(,|\r|\n|$)|(^|\n)"?\d{2,7}-\d\d-\d"?,"?[A-Za-z]')
_LONGEST_LINE = re.compile(r".{1,1500}$|.{1,1500}\s(?=[A-Z])|.{1,1500}\s|.{1500}")
_INLINE_HEADING = re.compile(
    r"\s(?=(?:section\s+\d{1,2}\b\W{0,3}|\d{1,2}\.\s)\s*(?:composition|hazard|first|fire|physical|stability|exposure))"
    r"|(?<=information on ingredients)\s",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Cell:
    text: str
    left: float
    right: float


@dataclass(frozen=True)
class Line:
    cells: tuple[Cell, ...]
    page: int = 0  # 0 in text, which has no pages and only rough places
    y: float = 0

    @cached_property
    def text(self) -> str:
        """With a tab between cells."""
        return "\t".join(cell.text for cell in self.cells)

    @property
    def shown(self) -> str:
        return self.text.replace("\t", "   ")

    def x(self, offset: int) -> float:
        """How far across the page a place in `text` is."""
        for cell in self.cells:
            if offset <= len(cell.text):
                return cell.left + (cell.right - cell.left) * offset / len(cell.text)
            offset -= len(cell.text) + 1
        return self.cells[-1].right


def tidy(text: str) -> str:
    """One spelling for each dash and sign. A raised digit is a footnote's mark, except in a unit."""
    if not text.isascii():
        for garbled, sign in _GARBLED.items():
            text = text.replace(garbled, sign)
        text = re.sub(r"(?<=[A-Za-z])\xad(?=[a-z])", "", text).translate(str.maketrans(_SAME_AS))
        text = re.sub(f"(?<![mMtH{_RAISED}])[{_RAISED}]+", "*", text)
        text = unicodedata.normalize("NFKC", text)
    text = re.sub(r"\(cid:\d+\)", "\ufffd", text).replace("&lt;", "<").replace("&gt;", ">")
    return "".join(c if c.isprintable() or c == "\t" else "\ufffd" if c > "\ud7ff" else " " for c in text)


def placed_line(cells: list[Cell], page: int = 0, y: float = 0) -> Line | None:
    """Without rules, bars and the dots that lead from a label to its value."""
    kept = []
    for cell in cells:
        text = re.sub(
            r"[_=─-╿]{3,}|-{4,}|\.{4,}|(?:\. ){3,}", lambda rule: " " * len(rule[0]), tidy(cell.text)
        )
        width = (cell.right - cell.left) / max(len(text), 1)
        for part in re.finditer(r"[^\s|]+(?: [^\s|]+)*", text):
            kept.append(Cell(part[0], cell.left + part.start() * width, cell.left + part.end() * width))
    return Line(tuple(kept), page, y) if kept else None


def text_lines(text: str) -> list[Line]:
    lines = []
    is_csv = _CSV.search(text)
    for whole in text.splitlines():
        if is_csv and "\t" not in whole:
            whole = re.sub(r'"([^"]*)"|,(?! )', lambda cell: "\t" if cell[1] is None else cell[1], whole)
        for row in _broken(whole):
            parts = re.split(r"[\t|]", row)
            if len(parts) > 1:
                cells = [Cell(part, i * TAB_WIDTH, (i + 0.9) * TAB_WIDTH) for i, part in enumerate(parts)]
            else:
                cells = [Cell(row, 0, len(row))]
            if row.strip() and (line := placed_line(cells)):
                lines.append(line)
    return lines


def _broken(line: str) -> list[str]:
    """A sheet pasted with no line breaks gets one at each heading, and wherever a line grows too long."""
    if len(line) <= 200:
        return [line]
    return [row for part in _INLINE_HEADING.split(line) for row in _LONGEST_LINE.findall(part)]


def decode(content: bytes) -> str:
    """More forgiving than a table's reader, which refuses a stray byte: a person checks every word of a draft."""
    head = content[:2000]
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = content.decode("utf-32", "replace")
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    elif head.count(0) > len(head) / 4:
        text = content.decode(
            "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le", "replace"
        )
    else:
        # Byte by byte, since a pasted-together file can be UTF-8 in one part and Windows-1252 in another.
        text = re.sub(
            "[\udc80-\udcff]",
            lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"),
            content.decode("utf-8-sig", "surrogateescape"),
        )
    text = text.rstrip("\0\x1a")
    if len(re.findall("[\0-\x08\x0e-\x1a\ufffd]", text)) > max(len(text) / 20, 3) or text.startswith(
        "{\\rtf"
    ):
        raise not_readable()
    return text


def not_readable() -> Problem:
    return Problem(
        "This is neither a PDF nor plain text.", "Save the SDS as a PDF, or copy its text and paste that."
    )
