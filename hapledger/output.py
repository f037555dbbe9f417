"""What commands write: files and warnings."""

import sys
from collections.abc import Iterable
from pathlib import Path

from common.faults import refuse


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        remedy = "Check that its folder exists, and that it is not open in Excel."
        raise refuse(str(path), f"The file cannot be written ({error.strerror}).", remedy) from None


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"Warning: {warning}", file=sys.stderr)
