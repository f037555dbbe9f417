"""Adding, correcting and removing design rates."""

from common.faults import Problem, quoted
from emissions import models
from emissions.core.records import DesignRate
from installations.changes import assign, changing


def save_design_rate(row: models.DesignRate, rate: DesignRate) -> None:
    installation = row.installation
    with changing(installation):
        point = installation.points.filter(code=rate.point).first()
        if point is None:
            raise Problem(
                f"{quoted(rate.point)} was renamed or deleted a moment ago.", "Choose it again.", "point"
            )
        is_moved = row.pk is None or (row.point_id, row.kind) != (point.pk, rate.kind)
        if is_moved and point.design_rates.filter(kind=rate.kind).exists():
            raise Problem(
                f"{point.code} already has a design rate for {rate.kind}.", "Edit that one.", "kind"
            )
        assign(row, point_id=point.pk, kind=rate.kind.value, rate=rate.rate, unit=rate.unit.name)


def delete_design_rate(row: models.DesignRate) -> None:
    with changing(row.installation):
        row.delete()
