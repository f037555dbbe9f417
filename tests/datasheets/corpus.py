"""The retyped layouts in layouts/, and judging a reading against what each should give.

A layout begins with `#### its name`. After its text, each `=> name | CAS | top` is a row; a top of `?` must be
empty with a warning, and `-` is empty. `=> warns: words` must be in a warning; without one, and without a `?`,
there must be no warning.
"""

from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path


@dataclass
class Layout:
    name: str
    text: str
    rows: list
    warns: list


def layouts(file):
    found = []
    for block in (Path(__file__).parent / "layouts" / file).read_text(encoding="utf-8").split("#### ")[1:]:
        name, *lines = block.replace("<TAB>", "\t").splitlines()
        wanted = [line[3:] for line in lines if line.startswith("=> ")]
        rows = [tuple(part.strip() for part in line.split("|")) for line in wanted if "|" in line]
        text = "\n".join(line for line in lines if not line.startswith("=> "))
        found.append(Layout(name, text, rows, [line[7:] for line in wanted if line.startswith("warns: ")]))
    return found


def check(draft, rows, warns=()):
    read = [(row.name, row.cas, row.percent) for row in draft.rows]
    assert read == [(name, cas, None if top in "?-" else Decimal(top)) for name, cas, top in rows], (
        read,
        draft.warnings,
    )
    assert all(row.warnings for row, (_, _, top) in zip(draft.rows, rows, strict=True) if top == "?")
    assert all(words in " ".join(draft.warnings) for words in warns), draft.warnings
    if not warns and not any(top == "?" for _, _, top in rows):
        assert draft.warnings == [], draft.warnings
