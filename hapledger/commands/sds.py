"""Read a safety data sheet, as PDF or text, into a draft material. Nothing is stored."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from common.faults import Problem, refusing_at
from datasheets.core.limits import MB, MOST_MB
from materials.core.hap_list import shipped_list

EXAMPLES = ["hapledger sds sheet.pdf", "hapledger sds sheet.pdf --format json"]


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a PDF, or a text file with the composition section"
    )
    parser.add_argument("--format", choices=["text", "json"], default="text", help="default: text")


def run(arguments: Namespace) -> int:
    # Here, so that the other commands do not wait for the reader's patterns to compile.
    from datasheets.core.output import draft_json, draft_text
    from datasheets.core.read import SCAN, check_size, read_sds

    with refusing_at(str(arguments.file)):
        try:
            check_size(arguments.file.stat().st_size)
            with arguments.file.open("rb") as file:
                content = file.read(MOST_MB * MB + 1)
        except OSError as error:
            raise Problem(f"The file cannot be opened ({error.strerror}).", "Check its name.") from None
        draft = read_sds(content, shipped_list())
        if draft.is_scan:
            raise SCAN
    sys.stdout.write(draft_json(draft) if arguments.format == "json" else draft_text(draft))
    return 0
