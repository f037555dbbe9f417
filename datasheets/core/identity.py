"""The product, its supplier and the sheet's date."""

import re
from datetime import date

from common.faults import quoted
from common.months import NAMES, long_date, today
from common.words import NAME_LENGTH
from datasheets.core.draft import Found, excerpt
from datasheets.core.labels import labelled
from datasheets.core.lines import Line
from materials.core.sds import Kind

_START = r"(?:^|(?<=\t))\W{0,2}(?:\d\.\d\.?\d?\s+|[a-z]\) )?"
_ASIDE = r"(?: ?\([^()]{0,40}\))?"
_THEN = r"(?=\s?:|\t|$)"
# The surest label first.
_PRODUCT = (
    rf"{_START}(?:product|trade|material|commercial(?: product)?) ?name(?: ?(?:/|&"
    rf"|and) ?(?:synonyms?|trade name|identifier|code))?\b{_ASIDE}",
    rf"{_START}(?:ghs )?product (?:identifier|identity|description|id)s?\b(?: used on the label)?",
    (
        rf"{_START}(?:product|identity|name|material|name of (?:the )?product|common name"
        rf"|substance name|chemical name){_ASIDE}(?=\s?:|\t)"
    ),
    r"\b(?:product|trade) (?:name|id)\s?:",
)
_WHO = r"(?:manufacturer|supplier|distributor|importer|company|vendor)"
_SUPPLIER = (
    rf"{_START}(?:registered )?{_WHO}(?:'?s)?(?: ?(?:/|or|&) ?{_WHO})* name\b",
    (
        rf"{_START}(?:{_WHO}(?: ?(?:/|or|&) ?{_WHO})*|(?:manufactured|supplied|distributed|made"
        rf"|sold) (?:by|for)|responsible party){_THEN}"
    ),
    (
        rf"{_START}(?:{_WHO}(?:'?s)? (?:details|information|identification|address)"
        r"|details of the (?:supplier|manufacturer)[a-z ]*)"
    ),
    rf"{_START}{_WHO}(?: ?/ ?{_WHO})*(?= (?-i:[A-Z][a-z]))|\bcompany name\s?:",
)
_COMPANY = re.compile(
    r"(?i)\w.{1,60}\b(inc|llc|ltd|limited|corp|corporation|company|gmbh|co|l\.?p|b\.?v|s\.?a|plc)\b\.?$"
)
_NOT_A_VALUE = re.compile(
    r"(?i)(product|trade|material|chemical|company|supplier|manufacturer)s?('s)? ?(name|code"
    r"|number|no\b|form|type|use|id|#|desc|:|/|$|or |details|address|info)"
    r"|other means|synonyms?\b|recommended|relevant|not (available|applicable)|(of|and|on) the\b"
    r"|mixture$|address|emergency|tele?phone"
    r"|section \d|\d\.\d\.? |(material )?safety data|(data )?sheet|cas\b|name\b|identif|m?sds\b"
    r"|\W*$|see |details|of supplier|24.h|stock\b|revision|version|page "
)
_NEXT_LABEL = re.compile(
    r"(?i)\t| (?=(product (code|number|use)|(revision|revised|issue|m?sds|print) (date|number|no)"
    r"|address|phone|version|page \d)\b)"
)
_DATES = (
    r"date of (?:current |this )?revision|(?<!previous )(?<!last )(?:revision|revised"
    r"|rev\.?)(?: date| on)?\b|date revised|last (?:updated|revised)",
    (
        r"(?<!previous )(?<!first )(?<!last )(?<!original )(?:(?:issue|issuing|effective|version|m?sds"
        r"|release|validation) date|date of issue|date issued|issued(?: on)?|reviewed on|updated)"
        r"|last revision(?: date)?"
    ),
    r"(?:preparation|creation) date|date (?:of )?(?:prepar|compil)\w+|prepared(?: on)?|(?:^|(?<=\t))date(?=\s?:)",
)
_MONTH = "|".join(name[:3] for name in NAMES)
_DATE = re.compile(
    r"(?i)(?:\(?[mdy/]{8,10}\)?\W*|date\W*)?(?:(?P<y1>\d{4})[-/.](?P<m1>\d\d?)[-/.](?P<d1>\d\d?)"
    r"|(?P<a>\d\d?) ?(?P<mark>[-/.]) ?(?P<b>\d\d?) ?[-/.] ?(?P<y2>\d{4}|\d\d)"
    rf"|(?P<d3>\d\d?)(?:st|nd|rd|th)?[-/. ]*(?P<m3>{_MONTH})[a-z]*[-/., ]*(?P<y3>\d{{4}}|\d\d)"
    rf"|(?P<m4>{_MONTH})[a-z]*[-/. ]*(?P<d4>\d\d?)(?:st|nd|rd|th)?[-/, ]+(?P<y4>\d{{4}})"
    rf"|(?P<month_only>(?:(?:{_MONTH})[a-z]*[-., ]*|\d\d?/)\d{{4}}))(?!\d)"
)
_KINDS = {
    Kind.CATALYST: r"catalyst|mekp|peroxide|initiator|hardener",
    Kind.MOLD_RELEASE: r"release|\bwax\b",
    Kind.GELCOAT: r"gel ?-?coat",
    Kind.ADHESIVE: r"adhesive|glue|bonding|sealant",
    Kind.CLEANER: r"clean|acetone|solvent|thinner",
    Kind.RESIN: r"resin|vinyl ?ester",
    Kind.COATING: r"paint|primer|enamel|coating|lacquer|varnish",
}


def product(lines: list[Line]) -> Found[str]:
    return _text(lines, _PRODUCT)


def supplier(lines: list[Line]) -> Found[str]:
    if (found := _text(lines, _SUPPLIER)).value:
        name = re.split(r",? (?=\d{2,} [A-Z]|P\.? ?O\.? Box)", found.value)[0]
        return Found(name, found.source)
    cells = ((cell.text, line) for line in lines[:60] for cell in line.cells)
    named = (
        Found(text.lstrip(": "), excerpt(line.shown))
        for text, line in cells
        if len(text) < 60
        and _COMPANY.fullmatch(text.lstrip(": "))
        and not re.search(r"(?i)\bthe company|^company|and company$|:.", text[1:])
    )
    return next(named, Found())


def _text(lines: list[Line], labels: tuple[str, ...]) -> Found[str]:
    for label in labels:
        for each in labelled(lines, label):
            value = _NEXT_LABEL.split(each.value.lstrip("\ufffd \t"))[0].strip(" :*\ufffd")
            if (
                not (_NOT_A_VALUE.match(value) or (labels is _SUPPLIER and re.match(r"\d+\b", value)))
                and not value.endswith(":")
                and not each.value.startswith(f"{value}:")
            ):
                return Found(value[:NAME_LENGTH], each.source)
    return Found()


def suggested_kind(name: str) -> Kind | None:
    return next((kind for kind, words in _KINDS.items() if re.search(words, name, re.IGNORECASE)), None)


def revision_date(lines: list[Line]) -> Found[date]:
    for label in _DATES:
        for each in labelled(lines, label):
            if match := _DATE.match(each.value):
                days = _readings(match, lines)
                if len(days) == 1 and days[0] <= today():
                    return Found(days[0], each.source)
                why = (
                    f"could be {' or '.join(map(long_date, days))}"
                    if len(days) > 1
                    else "is in the future"
                    if days
                    else "is not a whole date"
                )
                return Found(
                    None, each.source, f"The revision date {quoted(match[0])} {why}, so it is left empty."
                )
    return Found()


def _readings(match: re.Match[str], lines: list[Line]) -> list[date]:
    if match["month_only"]:
        return []
    if match["a"]:
        first, second = int(match["a"]), int(match["b"])
        orders = [(first, second), (second, first)]
        if max(first, second) <= 12:
            orders = [
                order for order, fits in zip(orders, _orders(match["mark"], lines), strict=True) if fits
            ]
    elif match["y1"]:
        orders = [(int(match["m1"]), int(match["d1"]))]
    else:
        month = _MONTH.lower().split("|").index((match["m3"] or match["m4"]).casefold().replace("ı", "i")) + 1
        orders = [(month, int(match["d3"] or match["d4"]))]
    year = int(match["y1"] or match["y2"] or match["y3"] or match["y4"])
    if year < 100:
        year += 2000 if year < 70 else 1900
    days = set()
    for month, day in orders:
        try:
            days.add(date(year, month, day))
        except ValueError:
            continue
    return sorted(day for day in days if day.year >= 1970)


def _orders(mark: str, lines: list[Line]) -> tuple[bool, bool]:
    """Whether the month may come first, and whether the day may. The sheet's other dates can settle it."""
    text = "\n".join(line.text for line in lines)
    others = re.findall(rf"(?<![\d./-])(\d\d?){re.escape(mark)}(\d\d?){re.escape(mark)}(?:19|20)\d\d\b", text)
    month_first = any(int(a) <= 12 < int(b) for a, b in others) or bool(re.search(r"(?i)mm/dd/yy", text))
    day_first = any(int(b) <= 12 < int(a) for a, b in others) or bool(re.search(r"(?i)dd/mm/yy", text))
    if month_first != day_first:
        return month_first, day_first
    is_american = re.search(r"OSHA|29 ?CFR", text)
    if mark == ".":
        return bool(is_american), True
    return True, bool(re.search(r"1907/2006|1272/2008|\bWHS\b", text) and not is_american)
