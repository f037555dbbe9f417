"""Reading amounts from text, and showing them without misleading."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal

from common.faults import Problem, quoted

ZERO, ONE, HUNDRED = Decimal(0), Decimal(1), Decimal(100)
LARGEST = Decimal(10) ** 12
SMALLEST = Decimal(10) ** -20

_WIDE = Context(prec=100, rounding=ROUND_HALF_UP)
_WRITTEN_WITH = {
    mark: re.compile(
        rf"((\d+|[1-9]\d{{0,2}}([{group} '\u00a0\u202f]\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)([eE][-+]?\d\d?)?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}


def readings(text: str) -> dict[str, Decimal]:
    """What an unsigned number means under each decimal mark that it fits."""
    return {
        mark: Decimal(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(mark, "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if pattern.fullmatch(text)
    }


def parse_amount(text: str, noun: str = "number", marks: str = ".") -> Decimal:
    """A number of zero or more. `marks` holds the decimal marks that its source may use."""
    text = unicodedata.normalize("NFKC", text).strip() if "０" <= text[:1] <= "９" else text.strip()
    if not text:
        raise Problem(f"The {noun} is blank.", "Give a number; a blank is never read as zero.")
    if not text.strip("-–—"):
        raise Problem(f"The {noun} is a dash.", "If it means none, type 0.")
    negative = text[0] in "-−" or (text[0], text[-1]) == ("(", ")")
    digits = text[1:-1] if negative and text[0] == "(" else text[1:] if text[0] in "+-−" else text
    values = {value for mark, value in readings(digits.strip()).items() if mark in marks}
    if not values:
        raise Problem(f"The {noun} {quoted(text)} is not a number.", "Write it in digits, like 1250.5.")
    if len(values) > 1:
        raise Problem(
            f"The {noun} {quoted(text)} could mean {plain(min(values))} or {plain(max(values))}.",
            "Write it with no thousands separator, or add a fourth decimal.",
        )
    value = values.pop()
    if negative and value:
        raise Problem(f"The {noun} {quoted(text)} is negative.", "Give zero or more.")
    if value >= LARGEST or 0 < value < SMALLEST or len(digits) > 40:
        raise Problem(f"The {noun} {quoted(text)} is beyond any real amount.", "Check its digits.")
    return Decimal(plain(value))


def at_most(value: Decimal, most: Decimal, noun: str) -> Decimal:
    if value > most:
        raise Problem(f"The {noun} {plain(value)} is over {most}.", f"Give a number from 0 to {most}.")
    return value


def plain(value: Decimal) -> str:
    """Every digit, with no exponent and no trailing zeros."""
    return f"{value.normalize(_WIDE):f}"


def grouped(value: Decimal) -> str:
    return f"{value.normalize(_WIDE):,f}"


def rounded(value: Decimal, decimals: int) -> Decimal:
    return value.quantize(ONE.scaleb(-decimals), context=_WIDE)


def decimals_for(value: Decimal, least: int, apart_from: Iterable[Decimal] = ()) -> int:
    """The decimals needed so that rounding moves `value` onto or past neither zero nor any `apart_from`."""
    marks = [mark for mark in (ZERO, *apart_from) if mark != value]
    decimals = least
    while any(rounded(value, decimals).compare(mark) != value.compare(mark) for mark in marks):
        decimals += 1
    return decimals


def decimals_to_add_up(parts: Sequence[Decimal], least: int, most: int = 4) -> int:
    """The decimals at which the parts, as shown, come to their total as shown."""
    total = sum(parts, ZERO)
    fitting = (n for n in range(least, most) if sum(rounded(x, n) for x in parts) == rounded(total, n))
    return next(fitting, most)


def figure(value: Decimal, decimals: int, apart_from: Iterable[Decimal] = ()) -> str:
    return f"{rounded(value, decimals_for(value, decimals, apart_from)):,f}"


def brief(value: Decimal, decimals: int = 6) -> str:
    """Up to `decimals` decimals, with no trailing zeros."""
    return grouped(rounded(value, decimals_for(value, decimals)))
