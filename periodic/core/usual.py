"""The checks that most permits for composites plants ask for, as starting points."""

from compliance.core.logbook import Frequency

USUAL_CHECKS = {
    "Lids are closed on resin, gelcoat and solvent containers": Frequency.MONTH,
    "Booth filters are in place and in good order": Frequency.WEEK,
    "Spray operators are trained": Frequency.YEAR,
}
