"""How large a file may be. Each limit is met before the memory that it guards is spent."""

from dataclasses import dataclass

from common.faults import Refused, refuse

MAX_FILE_MB = 50
MAX_UNPACKED_MB = 500
MAX_ROWS = 500_000
MAX_CELLS = 10_000_000
MB = 1024 * 1024
# The header is not a row of data.
_SPARE_ROWS = 1


def too_large(name: str, limit: str, remedy: str = "Split it by year.") -> Refused:
    return refuse(name, f"The file is over the limit of {limit}.", remedy)


@dataclass
class Budget:
    """Of one file, over all its sheets."""

    name: str
    rows: int = 0
    cells: int = 0

    def spend(self, rows: int = 0, cells: int = 0) -> None:
        self.rows, self.cells = self.rows + rows, self.cells + cells
        if self.rows > MAX_ROWS + _SPARE_ROWS:
            raise too_large(self.name, f"{MAX_ROWS:,} rows")
        if self.cells > MAX_CELLS:
            remedy = "Delete any empty rows and columns that are only formatted, or split it by year."
            raise too_large(self.name, f"{MAX_CELLS:,} cells", remedy)
