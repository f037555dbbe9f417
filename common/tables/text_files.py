"""CSV and its kin: finding the encoding, the separator and the decimal mark."""

import csv
import re
from collections import Counter
from collections.abc import Iterator

from common.faults import refuse
from common.numbers import readings
from common.tables.cells import Grid, text_cell
from common.tables.limits import MAX_CELLS, MAX_ROWS, Budget

# Outside semicolon files, fewer decimal commas than this may be slips of the finger.
_COMMAS_THAT_PROVE = 3


def text_grid(name: str, content: bytes) -> Grid:
    text, encoding = decode(name, content)
    if declared := re.match(r'"?sep=([,;\t|])"?(?=[\r\n])', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        # The header is the first line of several cells, and a title above it has fewer than it.
        head = [re.sub(r'"[^"]*"', "", line) for line in text[:20_000].splitlines() if line.strip()][:20]
        delimiter = max("\t;|,", key=lambda sign: _evenness(head, sign))
    if text.count("\n") + text.count("\r") > MAX_ROWS or text.count(delimiter) > MAX_CELLS:
        Budget(name).spend(cells=text.count(delimiter))
        budget = Budget(name)
        for cells in _records(name, text, delimiter):  # counted before any is kept
            budget.spend(rows=any(cells), cells=1)
    rows = [[cell and text_cell(cell) for cell in cells] for cells in _records(name, text, delimiter)]
    guessed = f"{name} is not UTF-8 and was read as Windows-1252. Check any accented letters."
    return Grid(name, rows, _decimal_marks(rows, delimiter), guessed if encoding == "cp1252" else "")


def decode(name: str, content: bytes) -> tuple[str, str]:
    """The text, and the encoding that it was read in."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        encodings = ["utf-16"]
    elif b"\0" in content[:2]:
        encodings = ["utf-16-be" if content[0] == 0 else "utf-16-le"]
    elif content.isascii() or not content.decode("utf-8", "ignore").isascii():
        encodings = ["utf-8-sig"]  # if part of it is UTF-8, any other reading would garble that part
    elif re.search(rb"[\xc0-\xff]{4}", content):
        encodings = []  # no Western word has four accents in a row: this is some other alphabet
    else:
        encodings = ["cp1252"]
    for encoding in encodings:
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if text.count("\0") <= text.count("\n"):
            return text.rstrip("\x1a"), encoding
    raise refuse(name, "The file is not text in one known encoding.", "Save it from Excel as CSV UTF-8.")


def _evenness(lines: list[str], sign: str) -> tuple[int, int]:
    """The separator is in the most lines. Decimal commas can be too, but not equally often in each."""
    counts = Counter(line.count(sign) for line in lines if sign in line)
    return counts.total(), max(counts.values(), default=0)


def _records(name: str, text: str, delimiter: str) -> Iterator[list[str]]:
    # Lines are cut as they are needed, since a copy of the whole text would take four times its size.
    lines = (line[0] for line in re.finditer(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+", text))
    done = 0
    try:
        for cells in csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True):
            done += 1
            yield cells
    except csv.Error:
        raise refuse(
            f"{name}, row {done + 1}",
            "A quotation mark is left open or stands inside a cell.",
            "Close or remove it, or save the file again from Excel.",
        ) from None


def _decimal_marks(rows: list[list[str]], delimiter: str) -> str:
    """The numbers that fit only one mark decide. With both marks allowed, 1,528 is refused."""
    numbers = (
        re.sub(r"\s*[A-Za-z%][A-Za-z./ ]*$", "", cell)
        for row in rows
        for cell in row
        if cell[:1].isdigit() and len(cell) < 40 and ("," in cell or "." in cell)
    )
    proofs = Counter(next(iter(fits)) for number in numbers if len(fits := readings(number)) == 1)
    if delimiter == ";":
        return "".join(sorted(proofs)) or ".,"
    if not proofs[","]:
        return "."
    return "," if proofs[","] >= _COMMAS_THAT_PROVE and not proofs["."] else ".,"
