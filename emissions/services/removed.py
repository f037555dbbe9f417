"""The months whose usage lines or SSM events were removed, from the history, which nothing can empty."""

from django.db.models import Q, QuerySet

from common.months import Month
from emissions.models import EmissionPoint
from installations.history import Change
from installations.models import Installation
from materials.models import Material

# The history keeps what a removed row held. Of a month's rows, only a line has a quantity, and only an event pounds.
_REMOVAL = Q(sentence__startswith="Removed ", month__isnull=False, old__has_any_keys=["quantity", "pounds"])


def months_removed(installation: Installation, record: Material | EmissionPoint | None = None) -> set[Month]:
    """With a record: only of the lines and events that named it."""
    removals = installation.history.filter(_REMOVAL)
    if record is not None:
        removals = removals.filter(_naming(record, installation.history.all()))
    return {month for month in removals.order_by().values_list("month", flat=True).distinct() if month}


def _naming(record: Material | EmissionPoint, history: QuerySet[Change]) -> Q:
    """A sentence has the name of its day, so the record is followed back through each renaming to when it was added."""
    is_material = isinstance(record, Material)
    label, noun = "name" if is_material else "ID", f"the {record._meta.verbose_name} "
    namings = history.filter(
        Q(sentence__startswith=f"Changed {noun}") | Q(sentence__startswith=f"Added {noun}"),
        new__has_key=label,
    )

    def mentioning(name: str) -> Q:
        if is_material:
            return Q(sentence__startswith=f"Removed {name} at ")
        return Q(sentence__contains=f" at {name} in ") | Q(sentence__contains=f" at {name}:")

    name, found, until = str(record), Q(), Q()
    for pk, old, new in namings.order_by("-pk").values_list("pk", "old", "new"):
        if new[label] == name:
            found |= mentioning(name) & until & Q(pk__gt=pk)
            if not old:
                return found
            name, until = old[label], Q(pk__lt=pk)
    return found | (mentioning(name) & until)
