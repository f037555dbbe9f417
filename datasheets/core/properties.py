"""The density and the VOC content."""

import re
from collections.abc import Iterator
from decimal import Decimal

from common.faults import quoted
from common.numbers import HUNDRED, brief, rounded
from common.units import DENSITY_UNITS
from datasheets.core.draft import Density, Found
from datasheets.core.labels import Labelled, labelled
from datasheets.core.lines import Line

LB_PER_GAL, GRAVITY, G_PER_CM3 = map(DENSITY_UNITS.parse, ("lb/gal", "specific gravity", "g/cm³"))
AGREEMENT = Decimal("0.05")

_DENSITY = (
    r"(?<!vapor )(?<!vapour )(?<!bulk )(?<!vap\. )(?<!gas )(?<!high )(?<!low )(?<!voc )(?<!solids )\b"
    r"(?:relative |specific )?density\b(?: and/or relative density)?"
    r"|\bspec(?:ific|\.)? ?grav(?:ity|\.)?|\bsp\.? ?gr\b\.?|\b(?:weight|wt\.?|pounds"
    r"|lbs?\.?) ?(?:per|/) ?gal(?:lon)?\b(?=\.?\s?[:(]|\t\d| \d)|\bproduct weight"
)
_VOC = (
    r"(?:(?<!exempt )|(?<=non-exempt ))"
    r"(?:\bvocs?\b|\bv\.o\.c\b\.?|volatile organic(?: compounds?| content)?)(?![- ]exempt)"
)
_OF_AN_INGREDIENT = re.compile(r"(?i)[^\t\d(]{0,10}(\(|\bfor )(for |as |of )?(styrene|monomer|solvent)\b")
_NUMBER = r"(?:\d{1,5}(?:[.,]\d{1,6})*|(?<![a-z])\.\d{1,6})"
_VALUE = re.compile(
    rf"(?P<sign>[<>≤≥])?=? ?(?P<low>{_NUMBER})(?: ?%? ?(?:-|to|(?P<about>±|\+/-)) ?(?P<high>{_NUMBER}))?",
    re.ASCII,
)
# The conditions of the measurement, whose figures are not the value.
_CONDITIONS = re.compile(
    r"(?i)\(?\b(?:water|h ?[2*]? ?[o0]|air)\s?=\s?1(?:\.0+)?\)?|(?:@"
    r"|\bat\b)? ?\(?-?\d{1,3}(?:[.,]\d+)?(?:/\d+)? ?(?:[°º*o]|deg\w*\.?)? ?[cf]\b\)?"
    r"|(?:@|\bat\b) ?\d+|\b(?:astm|iso|din|method|rule|oecd) ?[a-z]?[ -]?\d+[\w-]*|\d+ cfr [\d.]+"
)
_UNITS = {
    "lb/gal": r"(?:lbs?|pounds?|#|weight|wt)(?:\(s\))?\.? ?(?:/|per) ?(?:us ?)?gal",
    "g/L": r"kg ?/ ?m ?3|\bg(?:rams?|ms?)? ?(?:/|per) ?l(?:it|t|\b)",
    "g/cm³": r"\bg(?:rams?|ms?)?\.? ?/ ?(?:cm|cc|ml)|kg ?/ ?(?:l|dm)",
    "other": r"lbs?\.? ?/ ?(?:ft|cu)",
    "%": r"%|percent",
}
_FILLER = re.compile(
    r"(?i)\([^()]*\)|\[[^\]]*\]|\b(approx\w*|about|ca|typical\w*|content|calculated|theoretical"
    r"|value|by|weight|wt|w/w|of|in|as|is|total"
    r"|percent|material|actual|regulatory|coating|less|minus|water|and|exempts?|solvents?|max\w*"
    r"|volume|vol|supplied|density|specific gravity"
    r"|relative|lbs?|gal\w*|g|l|ml|cc|cm3|kg|m3|per|us|vocs?|compounds?|liter|than|estimated)\b|\W"
)


def density(lines: list[Line]) -> Found[Density]:
    found = list(_densities(lines))
    sure = [each for each in found if each.value]
    if not sure:
        return found[0] if found else Found()
    # The sheet's own lb/gal needs no conversion, and one figure is better than a range.
    best = min(sure, key=lambda each: (bool(each.warning), each.value and each.value.unit != LB_PER_GAL))
    weights = sorted(each.value.lb_per_gal for each in sure if each.value and not each.warning)
    if weights and weights[-1] > weights[0] * (1 + AGREEMENT):
        warning = (
            f"The SDS gives densities that disagree, {brief(weights[0], 2)} and {brief(weights[-1], 2)} "
            "lb/gal, so it is left empty."
        )
        return Found(None, "\n".join(dict.fromkeys(each.source for each in sure[:4])), warning)
    return best


def _densities(lines: list[Line]) -> Iterator[Found[Density]]:
    for each, match, unit in _values(lines, _DENSITY):
        top = _top(match, in_thousands=unit == "g/L")
        if not unit and re.search(r"(?i)grav|gr\b|relative", each.label):
            unit = "gravity"
        is_guessed = (
            not unit
            and bool(top)
            and not re.match(r"\s*[a-z]+\s?/", match.string[match.end() :], re.IGNORECASE)
        )
        if is_guessed and top:  # no liquid is light or heavy enough for the two to be confused
            unit = "gravity" if Decimal("0.6") <= top <= 2 else "lb/gal" if 6 <= top <= 17 else ""
        if top and unit == "g/L":
            top, unit = top / 1000, "g/cm³"
        units = {"lb/gal": LB_PER_GAL, "g/cm³": G_PER_CM3, "gravity": GRAVITY}
        value = Density(top, units[unit]) if top and unit in units and not match["sign"] else None
        if not value or not 2 < value.lb_per_gal < 50:
            why = "is not an exact figure" if match["sign"] else "has no unit that fits it"
            yield Found(
                None, each.source, f"The density {quoted(match[0].strip())} {why}, so it is left empty."
            )
        elif _OF_AN_INGREDIENT.match(match.string, match.end()):
            warning = f"The density {quoted(match[0].strip())} is of one ingredient, so it is left empty."
            yield Found(None, each.source, warning)
        elif is_guessed:
            yield Found(
                value,
                each.source,
                f"The density {quoted(match[0].strip())} has no unit; by its size it is {value.unit}.",
            )
        elif match["high"] and not match["about"]:
            yield Found(
                value, each.source, f"The density is the range {quoted(match[0].strip())}; its top was taken."
            )
        else:
            yield Found(value, each.source)


def voc_percent(lines: list[Line], weight: Density | None) -> Found[Decimal]:
    doubtful: list[Found[Decimal]] = []
    converted: list[Found[Decimal]] = []
    for each, match, unit in _values(lines, _VOC):
        if unit != "%" and (
            percent := re.match(
                rf"\s?[a-z/.]+[ ,;(]+(?:or )?(?=[<≤]?{_NUMBER} ?%)",
                match.string[match.end() :],
                re.IGNORECASE,
            )
        ):
            match, unit = _VALUE.match(match.string, match.end() + percent.end()) or match, "%"
        top = _top(match, in_thousands=unit == "g/L")
        words = (
            each.label
            + match.string[: match.end()]
            + re.split(r"[\t;,]|VOC", match.string[match.end() :])[0][:40]
        )
        is_adjusted = re.search(
            r"(?i)\b(less(?! than)|minus|excluding|regulatory|coating|vol|volume|v/v|limit|emitted|cured"
            r"|mixed|applied)\b",
            words,
        )
        if unit == "%" and re.search(r"(?i)% ?(by )?(wt|weight)", words):
            is_adjusted = None
        if top is not None and match["sign"] not in (">", "≥") and not is_adjusted:
            if (unit == "%" and top <= HUNDRED) or not top:
                return Found(top, each.source)
            if weight and unit in ("lb/gal", "g/L"):
                pounds = top if unit == "lb/gal" else G_PER_CM3.convert(top / 1000)
                if (share := rounded(pounds / weight.lb_per_gal * 100, 1)) <= 101:
                    warning = (
                        f"The VOC content is printed as {brief(top)} {unit}; the percent was worked out from the "
                        "density."
                    )
                    converted.append(Found(min(share, HUNDRED), each.source, warning))
        doubtful.append(
            Found(
                None, each.source, "The VOC content is not given as a percent by weight, so it is left empty."
            )
        )
    return next(iter(converted + doubtful), Found())


def _values(lines: list[Line], label: str) -> Iterator[tuple[Labelled, re.Match[str], str]]:
    """Each figure that follows the label with no other subject between, and its unit."""
    for each in labelled(lines, label):
        text = _CONDITIONS.sub(" ", each.value)
        if (
            not re.search(r"\d", re.sub(r"(?i)c?m3", "", text))
            and not _FILLER.sub("", text)
            and not lines[each.row].page
        ):
            below = [line.text for line in lines[each.row + 1 : each.row + 3] if line.text != ":"][:1]
            text = _CONDITIONS.sub(" ", "\t".join([each.value, *below])[:400])
            each = Labelled(each.label, text, "\n".join([each.source, *below])[:400], each.row)
        match = _VALUE.search(re.sub(r"(?<=[mM])3", "³", text))
        if match and not _FILLER.sub("", before := text[: match.start()]):
            after = text[match.end() :]
            nearby = (
                re.match(rf"(?i)\W{{0,3}}?(?:wt\.? ?)?(?:{pattern})", after) for pattern in _UNITS.values()
            )
            units = [unit for unit, hit in zip(_UNITS, nearby, strict=True) if hit]
            units += [
                unit
                for unit, pattern in _UNITS.items()
                if re.search(pattern, each.label + before, re.IGNORECASE)
            ]
            yield each, match, units[0] if units else ""


def _top(match: re.Match[str], in_thousands: bool) -> Decimal | None:
    digits = match["low"] if match["about"] else match["high"] or match["low"]
    if in_thousands and re.fullmatch(r"[1-9],\d{3}(\.\d+)?", digits):
        digits = digits.replace(",", "")
    digits = digits.replace(",", ".")
    return Decimal(digits) if digits.count(".") < 2 else None
