"""Files that get their name only once they are whole."""

import os
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

PREFIX = ".backup-"
SECONDS_UNTIL_ABANDONED = 24 * 60 * 60


@contextmanager
def drafted(folder: Path, write: Callable[[IO[bytes]], object]) -> Iterator[Path]:
    """Gives the file once it is on the disk, to be checked and renamed. Only its owner can read it."""
    handle, name = tempfile.mkstemp(dir=folder, prefix=PREFIX)
    try:
        with os.fdopen(handle, "w+b") as output:
            write(output)
            output.flush()
            os.fsync(handle)
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with drafted(path.parent, lambda output: output.write(text.encode())) as draft:
        draft.replace(path)


def clear_abandoned(folder: Path) -> None:
    """A process that was killed leaves its draft behind."""
    for draft in folder.glob(f"{PREFIX}*"):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > SECONDS_UNTIL_ABANDONED:
                draft.unlink(missing_ok=True)
