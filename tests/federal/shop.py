"""A major source with a past, in gallons of 10 lb.

Under WWWW the resin is 80.04 lb/ton against 88, and the gelcoat 284.8 against 267.
"""

from common.months import Month
from tests.federal import works
from tests.federal.works import Use

FIVE = (1, 2, 3, 4, 5)
MAY, JUNE = Month(2025, 5), Month(2025, 6)
RESIN = Use("production resin", 36, "non-atomized", 10000, "Resin", months=FIVE)
WHITE = Use("white gelcoat", 32, "gelcoat atomized", 1000, "White", months=FIVE)


def files(rules, *uses, **more):
    tables = works.files(rules, *(uses or (RESIN, WHITE)), **more)
    header, *rows = tables["materials"].splitlines()
    rows = [f"{header},density,density_unit", *(f"{row},10,lb/gal" for row in rows)]
    return tables | {"materials": "\n".join(rows)}


def spare(use, **changed):
    """A material on file that is not in use."""
    return use._replace(months=(), **changed)
