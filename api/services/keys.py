"""Which of a month's lines each key stands for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from common.months import Month
from emissions.core.records import Records, Usage
from emissions.core.sent_keys import content_of
from installations.models import Installation


def keyed_places(
    installation: Installation, records: Records, month: Month, lines: Sequence[Usage]
) -> dict[str, int]:
    """Each key's index in `lines`. A key whose line a person has changed or removed has none."""
    keys = list(installation.line_keys.filter(month=month, is_removed=False))
    places: dict[str, int] = {}
    # The note tells two lines alike apart. Rewording it, or dating a line that was sent undated, makes no other line.
    for by_days, by_note in product((True, False), repeat=2):
        if not (unplaced := [each for each in keys if each.key not in places]):
            break
        spare, taken = defaultdict(list), set(places.values())
        for index, line in enumerate(lines):
            if index not in taken:
                spare[content_of(records, line if by_days else replace(line, days=()))].append(index)
        for each in unplaced:
            alike = spare[each.content]
            place = next((index for index in alike if not by_note or lines[index].note == each.note), None)
            if place is not None:
                places[each.key] = place
                alike.remove(place)
    return places
