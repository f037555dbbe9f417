"""Takes the words and their places out of a PDF.

It runs as a process of its own, a PDF in and JSON out: PDFium is not safe among threads, and a file that makes
it hang or swell must not take the server along.
"""

import contextlib
import ctypes
import json
import math
import sys
from collections import Counter
from dataclasses import dataclass
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from datasheets.core.limits import MB, MOST_LETTERS, MOST_MEMORY_MB, MOST_PAGES

# As parts of the height of the type.
WORD_GAP, CELL_GAP, SAME_LINE = 0.13, 0.62, 0.4
RAISED = str.maketrans("0123456789,", "⁰¹²³⁴⁵⁶⁷⁸⁹ ")


@dataclass
class Run:
    text: str
    left: float
    right: float
    baseline: float
    height: float
    follows_space: bool


def extract(content: bytes) -> dict[str, Any]:
    """Either `pages`, each a list of [baseline, [[text, left, right], ...]], or the name of a `fault`."""
    try:
        document = pypdfium2.PdfDocument(content)
        if len(document) > MOST_PAGES:
            return {"fault": "pages"}
        pages, letters = [], 0
        for page in document:
            text = page.get_textpage()
            if (letters := letters + text.count_chars()) > MOST_LETTERS:
                return {"fault": "letters"}
            pages.append(_lines(_words(text.raw)))
            page.close()
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (pdfium.FPDF_ERR_PASSWORD, pdfium.FPDF_ERR_SECURITY)
        return {"fault": "password" if is_locked else "damaged"}
    return {"pages": pages}


def _words(text: Any) -> list[Run]:
    """Those that run the way most of the page does, which leaves out a slanted watermark."""
    count = pdfium.FPDFText_CountChars(text)
    codes = [pdfium.FPDFText_GetUnicode(text, index) for index in range(count)]
    letters = [
        "-"
        if code in (2, 0xFFFE)
        else chr(code)
        if 0 < code < 0xD800 or 0xE000 <= code < 0x110000
        else "\ufffd"
        for code in codes
    ]
    matrix, box, x, y = pdfium.FS_MATRIX(), pdfium.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    angles = {}
    for index, letter in enumerate(letters):
        if not letter.isspace() and pdfium.FPDFText_GetMatrix(text, index, matrix):
            angles[index] = round(math.degrees(math.atan2(matrix.b, matrix.a)) / 10) * 10 % 360
    if not angles:
        return []
    usual = Counter(angles.values()).most_common(1)[0][0]
    cos, sin = math.cos(math.radians(usual)), math.sin(math.radians(usual))
    words: list[Run] = []
    for index in (index for index, angle in angles.items() if angle == usual):
        pdfium.FPDFText_GetLooseCharBox(text, index, box)
        pdfium.FPDFText_GetCharOrigin(text, index, x, y)
        left, right = sorted((box.left * cos + box.bottom * sin, box.right * cos + box.top * sin))
        height = max(abs((box.top - box.bottom) * cos) + abs((box.right - box.left) * sin), 1)
        baseline = x.value * sin - y.value * cos
        last = words[-1] if index - 1 in angles and words else None
        if (
            last
            and abs(baseline - last.baseline) < 0.1 * height
            and -height < left - last.right < 0.3 * height
        ):
            last.text, last.right = last.text + letters[index], max(right, last.right)
        else:
            words.append(Run(letters[index], left, right, baseline, height, index - 1 not in angles))
    return [word for word in words if len(word.text) < 4 or word.text.strip("_")]  # a rule typed over a row


def _lines(words: list[Run]) -> list[Any]:
    rows: list[list[Run]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        first = rows[-1][0] if rows else None
        if first and word.baseline - first.baseline <= SAME_LINE * min(max(word.height, first.height), 14):
            rows[-1].append(word)
        else:
            rows.append([word])
    return [
        [
            round(max(row, key=lambda word: word.height).baseline, 1),
            [[cell.text, round(cell.left, 1), round(cell.right, 1)] for cell in _cells(row)],
        ]
        for row in rows
    ]


def _cells(words: list[Run]) -> list[Run]:
    cells: list[Run] = []
    for word in sorted(words, key=lambda word: word.left):
        cell = cells[-1] if cells else None
        if not cell or (gap := (word.left - cell.right) / max(cell.height, word.height)) > CELL_GAP:
            cells.append(word)
        elif not (
            cell.text.endswith(word.text) and abs(word.right - cell.right) < 1
        ):  # struck twice, for bold
            # A footnote's mark must not become one more digit of the percent before it.
            is_raised = (
                word.height < 0.85 * cell.height and word.baseline < cell.baseline - 0.12 * cell.height
            )
            space = " " if word.follows_space or abs(gap) > WORD_GAP else ""
            cell.text += word.text.translate(RAISED) if is_raised else space + word.text
            cell.right = max(cell.right, word.right)
    return cells


def main() -> None:
    content = sys.stdin.buffer.read()
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS does not take it
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY_MB * MB, MOST_MEMORY_MB * MB))
    json.dump(extract(content), sys.stdout)


if __name__ == "__main__":
    main()
