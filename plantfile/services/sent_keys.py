"""The API's keys, into a plant file and back."""

from collections.abc import Iterable
from dataclasses import replace

from common.web.database import consistent_read
from compliance.core.plant import Plant
from compliance.services.loading import load_plant
from emissions.core.sent_keys import SentKey, content_of, usage_in
from installations.changes import assign
from installations.models import Installation


@consistent_read()
def load_plant_with_keys(installation: Installation) -> Plant:
    plant = load_plant(installation)
    sent = ((row, usage_in(plant.records, row.content, row.note)) for row in installation.line_keys.all())
    return replace(
        plant, sent_keys=tuple(SentKey(row.key, usage, row.is_removed) for row, usage in sent if usage)
    )


def store_keys(installation: Installation, keys: Iterable[SentKey]) -> None:
    """Inside `changing`, once the points and materials are stored."""
    records, manager = load_plant(installation, lambda *_: ()).records, installation.line_keys
    stored, added = {row.key: row for row in manager.all()}, []
    for each in keys:
        usage = each.usage
        values = {
            "month": usage.month,
            "content": content_of(records, usage),
            "note": usage.note,
            "is_removed": each.is_removed,
        }
        if each.key in stored:
            assign(stored[each.key], **values)
        else:
            added.append(manager.model(installation=installation, key=each.key, **values))
    manager.bulk_create(added)
