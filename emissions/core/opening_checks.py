"""Opening totals that look like something other than the tons of single months."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import pairwise
from statistics import median

from common.months import Month
from common.numbers import ZERO, brief
from common.words import listed
from emissions.core.ledger import WINDOW_MONTHS, Ledger
from emissions.core.records import OpeningTotal
from materials.core.hap_list import Hap

# With no month to compare with: a plant under a limit of 10 tons a year is far from these in one month.
TONS_LIKE_A_YEAR, TONS_LIKE_POUNDS = Decimal(3), Decimal(50)
TIMES_LIKE_A_YEAR, TIMES_LIKE_POUNDS = 5, 200
LEAST_WORTH_ASKING = Decimal("0.1")
MONTHS_TO_SEE_A_CLIMB = 5


def opening_questions(ledger: Ledger, totals: Iterable[OpeningTotal]) -> list[str]:
    columns: dict[tuple[Hap, ...], dict[Month, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for total in totals:
        columns[total.identity.haps][total.month] += total.tons
    first = ledger.records.first_month
    since = [ledger.total(x) for x in first.through(first + (WINDOW_MONTHS - 1)) if ledger.is_loaded(x)]
    found = (
        _question(listed(haps), column, max((each.tons(haps[0]) for each in since), default=ZERO))
        for haps, column in columns.items()
    )
    questions = [each for each in found if each]
    if ledger.records.ran_before is False and any(any(column.values()) for column in columns.values()):
        questions.append(
            f"The plant is on record as new in {first.name}, but has opening totals. Did it run before?"
        )
    return questions


def _question(name: str, column: Mapping[Month, Decimal], highest_since: Decimal) -> str:
    tons = [column[month] for month in sorted(column) if column[month]]
    if not tons or (usual := median(tons)) < LEAST_WORTH_ASKING:
        return ""
    like_pounds = highest_since * TIMES_LIKE_POUNDS if highest_since else TONS_LIKE_POUNDS
    like_a_year = highest_since * TIMES_LIKE_A_YEAR if highest_since else TONS_LIKE_A_YEAR
    said = f"The opening totals of {name} are about {brief(usual, 2)} tons a month"
    if usual >= like_pounds:
        return f"{said}. Are they pounds? If so, divide each by 2,000."
    climbs = (
        len(tons) >= MONTHS_TO_SEE_A_CLIMB
        and all(a < b for a, b in pairwise(tons))
        and tons[-1] > 4 * tons[0]
    )
    if usual >= like_a_year or climbs:
        return f"{said}. Are they rolling or running totals? Each must be that one month's alone."
    return ""
