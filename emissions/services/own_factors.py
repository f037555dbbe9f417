"""Storing a plant's own factors."""

from collections.abc import Iterable

from emissions import models
from emissions.core.methods import OwnMethod
from installations.changes import replace_rows
from installations.models import Installation


def write_own_methods(installation: Installation, methods: Iterable[OwnMethod]) -> None:
    """Inside `changing`. It replaces what is stored."""
    wanted = [
        {
            "method": method.value,
            "pollutant": str(x.pollutant),
            "factor": x.factor,
            "unit": x.unit.value,
            "source": x.source,
        }
        for method in methods
        for x in method.factors
    ]
    stored = installation.factors.all()
    replace_rows(stored, wanted, ("method", "pollutant"), lambda: models.OwnFactor(installation=installation))
