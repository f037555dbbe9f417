"""Which rows earlier imports put into the lines on record."""

from common.faults import Refused
from compliance.core.plant import Plant
from installations.models import Installation
from intake.core.lines import Key
from intake.core.log import Log, logged
from intake.core.plan import read_usage
from intake.core.undoing import lines_in
from intake.models import Batch
from intake.services.drafts import grids_of


def logs_of(installation: Installation, plant: Plant, keys: set[Key]) -> dict[Key, Log]:
    """Of each line, from the latest import that changed it and still stands."""
    standing = installation.batches.filter(undone_at=None).exclude(imported_at=None)
    logs: dict[Key, Log] = {}
    for batch in standing.defer("content").order_by("-imported_at", "-pk").iterator(1):
        if not (wanted := keys - logs.keys()):
            break
        lines = {key: line for key, line in lines_in(batch.receipt, plant.records) if key in wanted}
        reread = _reread(batch, plant) if any("log" not in line for line in lines.values()) else {}
        for key, line in lines.items():
            logs[key] = Log.from_data(key, line["log"]) if "log" in line else reread.get(key, Log())
    return logs


def _reread(batch: Batch, plant: Plant) -> dict[Key, Log]:
    """A receipt of release 0.1.0 holds no rows, but its file does, unless names have changed since."""
    try:
        reading = read_usage(plant, batch.name, grids_of(batch), batch.answers)
    except Refused:
        return {}
    return {key: Log().then(logged(read)) for key, read in reading.rows.items()}
