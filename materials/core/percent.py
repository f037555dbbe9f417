"""A percentage as an SDS prints it. A permit's figures take the top of the range, never a midpoint."""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal

from common.numbers import ZERO

_SPELLINGS = (
    (r"^(.*\d.*?)\b(max|min)(imum)?\b\.?\s*$", r"\2 \1"),
    (r"\bor equal to\b|(?<=[<>])\s*(/|or)\s*=|(?<=\d)\s*-(?=-)", ""),
    (r"(?<=[<≤=])\s*(x|c|conc\.?)\s*%?\s*(?=[<≤])", "x"),
    (r"[‐-―−]|\bto\b|\.{2,}|(?<=[\d%])\s*~", "-"),
    (r"≥|⩾|≧|>=|=>|\bat least\b|\b(more|greater) than\b|\bmin(imum)?\b\.?|\bover\b", ">"),
    (r"≤|⩽|≦|<=|=<|\bat most\b|\bless than\b|\bmax(imum)?\b\.?|\bbelow\b", "<"),
    (r"\+/?-", "±"),
    (
        r"\(?(w/w|wt\.?|by (weight|wt\.?|mass)|weight|mass)\)?(-(?=%))?|\*|~|≈|\b(approx(imately)?|about|ca)\b\.?|\s",
        "",
    ),
    (r"percent", "%"),
    (r"mg/kg", "ppm"),
)
_BY_VOLUME = re.compile(r"vol|v/v|w/v|pp[mb]v")
_AMOUNT = r"(\d{1,3}(?:,\d{3})+(?=pp)|\d{1,9}(?:[.,]\d{1,20})?|\.\d{1,20})(%|ppm|ppb)?"
_PERCENT_PER = {"%": Decimal(1), "ppm": Decimal("0.0001"), "ppb": Decimal("0.0000001")}


@dataclass(frozen=True)
class Range:
    """Percent by weight. `top` is None where the text sets no upper bound."""

    bottom: Decimal = ZERO
    top: Decimal | None = None
    by_volume: bool = False
    has_bottom: bool = field(default=False, compare=False)  # "0-5" prints one, and "<5" does not


def parse_range(printed: str) -> Range:
    text = re.sub(r"\bup to\b", "<", unicodedata.normalize("NFKC", printed).lower())
    if _BY_VOLUME.search(text):
        return Range(by_volume=True)
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)

    if match := re.fullmatch(rf">?{_AMOUNT}(?:-<?|,?<|<=?[cx]<){_AMOUNT}", text, re.ASCII):
        ends = _percent(match[1], match[2] or match[4]), _percent(match[3], match[4] or match[2])
        return Range(*ends, has_bottom=True)
    if match := re.fullmatch(rf"{_AMOUNT}±{_AMOUNT}", text, re.ASCII):
        middle, spread = _percent(match[1], match[2] or match[4]), _percent(match[3], match[4] or match[2])
        return Range(max(middle - spread, ZERO), middle + spread)
    if match := re.fullmatch(rf"([<>=]?){_AMOUNT}(\+?)", text, re.ASCII):
        amount = _percent(match[2], match[3])
        if match[1] == ">" or match[4]:
            return Range(amount)
        return Range(ZERO if match[1] == "<" else amount, amount)
    return Range()


def _percent(digits: str, unit: str | None) -> Decimal:
    in_thousands = unit in ("ppm", "ppb") and re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", digits)
    return Decimal(digits.replace(",", "" if in_thousands else ".")) * _PERCENT_PER[unit or "%"]
