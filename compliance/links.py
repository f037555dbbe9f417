"""Addresses that lead from a total to the records behind it."""

from urllib.parse import urlencode

from emissions.core.sources import Selection
from installations.models import Installation


def sources_url(installation: Installation, chosen: Selection) -> str:
    query = {"first": chosen.first, "last": chosen.last, "hap": chosen.hap, "material": chosen.material}
    pairs = [(name, value) for name, value in query.items() if value]
    return f"{installation.url('sources')}?{urlencode([*pairs, *(('point', code) for code in sorted(chosen.scope))])}"
