"""Which of a month's lines each key stands for."""

from collections import defaultdict
from collections.abc import Sequence

from common.months import Month
from emissions.core.records import Records, Usage
from emissions.core.sent_keys import content_of
from installations.models import Installation


def keyed_places(
    installation: Installation, records: Records, month: Month, lines: Sequence[Usage]
) -> dict[str, int]:
    """Each key's index in `lines`. A key whose line a person has changed or removed has none."""
    spare = defaultdict(list)
    for index, line in enumerate(lines):
        spare[content_of(records, line)].append(index)
    keys = list(installation.line_keys.filter(month=month, is_removed=False))
    places: dict[str, int] = {}
    # The note tells two lines alike apart, but rewording it does not make a line another one.
    for by_note in (True, False):
        for each in (each for each in keys if each.key not in places):
            alike = spare[each.content]
            place = next((index for index in alike if not by_note or lines[index].note == each.note), None)
            if place is not None:
                places[each.key] = place
                alike.remove(place)
    return places
