import argparse
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

PARTS = ("totals", "pages", "files", "crowd")


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks", description="See docs/speed.md for the method."
    )
    parser.add_argument("--only", choices=PARTS, action="append", help="run this part alone; may be repeated")
    parts, all_met = parser.parse_args().only or PARTS, True
    with tempfile.TemporaryDirectory() as name:
        # Never the user's own records.
        os.environ.pop("DATABASE_URL", None)
        os.environ["HAPLEDGER_DATA"] = str(Path(name) / "data")
        for part in parts:
            (folder := Path(name) / part).mkdir()
            for result in import_module(f"benchmarks.{part}").measure(folder):
                print(result, flush=True)
                all_met &= result.is_met is not False
    return 0 if all_met else 1


sys.exit(main())
