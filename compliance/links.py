"""Addresses that lead from a total to the records behind it."""

from urllib.parse import urlencode

from common.months import Month
from compliance.core.check import Check
from emissions.core.ledger import window
from emissions.core.sources import Selection
from installations.models import Installation


def sources_url(installation: Installation, chosen: Selection) -> str:
    query = {"first": chosen.first, "last": chosen.last, "hap": chosen.hap, "material": chosen.material}
    pairs = [(name, value) for name, value in query.items() if value]
    return f"{installation.url('sources')}?{urlencode([*pairs, *(('point', code) for code in sorted(chosen.scope))])}"


def check_url(installation: Installation, check: Check, month: Month) -> str:
    limit = check.limit
    if limit.is_on_rolling_total:
        return sources_url(installation, Selection(window(month)[0], month, check.hap, limit.scope))
    which = f"?{urlencode({'hap': check.hap})}" if limit.has_several_figures else ""
    return installation.url("condition", month, limit.pk) + which
