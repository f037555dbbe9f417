"""A PDF's lines, within the limits."""

import json
import re
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

from common.faults import Problem
from datasheets.core import limits
from datasheets.core.limits import MB
from datasheets.core.lines import Cell, Line, placed_line

PASTE = "Open it in a PDF viewer, copy its text and paste that."
_ONE_SHEET = "Save the pages of the one SDS as a PDF of their own."
_FAULTS = {
    "pages": (f"The PDF is over the limit of {limits.MOST_PAGES} pages.", _ONE_SHEET),
    "letters": (f"The PDF's text is over the limit of {limits.MOST_LETTERS:,} letters.", _ONE_SHEET),
    "unpacked": (f"The PDF unpacks to over the limit of {limits.MOST_UNPACKED_MB} MB.", PASTE),
    "time": (f"Reading the PDF went over the limit of {limits.MOST_SECONDS} seconds.", PASTE),
    "memory": (
        f"The PDF is damaged, or needs more than the limit of {limits.MOST_MEMORY_MB} MB of memory.",
        PASTE,
    ),
    "password": ("The PDF is locked with a password.", "Ask the supplier for one that opens without it."),
    "damaged": ("The PDF is damaged or incomplete.", "Download it from the supplier again."),
}
_START = "import sys; sys.path.append(sys.argv[1]); from datasheets.core.pdf_worker import main; main()"


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024]


def pdf_pages(content: bytes) -> list[list[Line]]:
    if _unpacks_too_far(content):
        raise Problem(*_FAULTS["unpacked"])
    # -P keeps the current folder, which may hold anybody's files, out of the search for modules.
    command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2])]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=limits.MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise Problem(*_FAULTS["time"]) from None
    answer: dict[str, Any] = {"fault": "memory"} if done.returncode else json.loads(done.stdout)
    if "fault" in answer:
        raise Problem(*_FAULTS[answer["fault"]])
    return placed_pages(answer["pages"])


def placed_pages(pages: list[list[tuple[float, list[tuple[str, float, float]]]]]) -> list[list[Line]]:
    return [
        [line for y, cells in page if (line := placed_line([Cell(*cell) for cell in cells], number, y))]
        for number, page in enumerate(pages, 1)
    ]


def _unpacks_too_far(content: bytes) -> bool:
    """Counts without keeping. Pictures are never unpacked, so they do not count.

    This sees only plainly deflated streams; the worker's memory and time limits stop the rest.
    """
    room, view, position = limits.MOST_UNPACKED_MB * MB, memoryview(content), 0
    start = re.compile(rb"(?<!end)stream\r?\n")
    for _ in range(100_000):
        if not (stream := start.search(content, position)):
            break
        position = stream.end()
        if re.search(
            rb"/Subtype\s*/Image", content[max(position - 400, 0) : position].rpartition(b" obj")[2]
        ):
            continue
        inflater = zlib.decompressobj()
        try:
            while room >= 0 and not inflater.eof and position < len(content):
                room -= len(inflater.decompress(view[position : position + 4096]))
                position += 4096 - len(inflater.unused_data)
        except zlib.error:
            continue
    return room < 0
