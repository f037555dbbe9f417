"""A composition section's ingredients, with a warning wherever a figure is in doubt."""

import re
from dataclasses import replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.numbers import HUNDRED, ZERO, plain
from common.words import NAME_LENGTH
from datasheets.core.amounts import choose_amounts
from datasheets.core.draft import Row, excerpt
from datasheets.core.entries import entries
from datasheets.core.limits import MOST_INGREDIENTS, MOST_SECTION_LETTERS
from datasheets.core.lines import Line
from datasheets.core.mentions import unread_haps
from datasheets.core.names import name_entries
from datasheets.core.table import Entry, Table
from datasheets.core.tokens import SECRET, Is, is_sentence
from materials.core.hap_list import Hap, HapList
from materials.core.percent import parse_range
from materials.core.recognition import chemical_named, recognise

_ALL_BY_VOLUME = re.compile(
    r"(?i)(concentrations?|percent(ages?|s)?|%|amounts?|values|figures|composition"
    r"|ranges)\b[^.]{0,40}?(by vol|v/v|volume percent)"
)
_ASK = "Ask the supplier for the percent by weight."
_CHECK = "Check it against the SDS."


def read_composition(lines: list[Line], hap_list: HapList) -> tuple[list[Row], list[str]]:
    """The rows, and the warnings that belong to no one row."""
    remedy = "Paste only the composition section of one SDS."
    if sum(len(line.text) + 10 for line in lines) > MOST_SECTION_LETTERS:
        raise Problem(
            f"The composition section is over the limit of {MOST_SECTION_LETTERS:,} letters.", remedy
        )
    table = Table(lines)
    if len(table.all(Is.CAS)) > MOST_INGREDIENTS or len(found := entries(table)) > MOST_INGREDIENTS:
        raise Problem(f"The table is over the limit of {MOST_INGREDIENTS} ingredients.", remedy)
    choose_amounts(table, found)
    found = [entry for entry in found if entry.cas or entry.used]
    name_entries(table, found, hap_list)
    found = [
        entry for entry in found if entry.number or (entry.name and not re.match(r"(?i)total\b", entry.name))
    ]
    if not table.header.roles and (
        len(table.lines) > 60 or not table.all(Is.CAS)
    ):  # it may be no table at all
        found = [
            entry
            for entry in found
            if entry.cas or "%" in entry.printed or chemical_named(hap_list, entry.name)
        ]
    by_volume = _is_by_volume(table)
    if _are_fractions(found):
        for entry in found:
            entry.doubt = f"reads {quoted(entry.printed)} and may be a fraction, as the figures add up to 1"
    rows = _once_each([_row(table, entry, by_volume, hap_list) for entry in found])
    notes = unread_haps(table, found, rows, hap_list)
    if (least := sum((parse_range(row.printed).bottom for row in rows if row.percent), ZERO)) > HUNDRED:
        notes.append(
            f"The percents add up to at least {plain(least)}, so one may be misread. Check each against the SDS."
        )
    return rows, notes


def _are_fractions(found: list[Entry]) -> bool:
    """As a spreadsheet holds 42% and 58%."""
    if not all(re.fullmatch(r"0?\.\d+", entry.printed) for entry in found):
        return False
    return abs(sum((Decimal(entry.printed) for entry in found), ZERO) - 1) <= Decimal("0.02")


def _may_be_the_next_ones(table: Table, entry: Entry) -> bool:
    """In "42% styrene (100-42-5) and 3% toluene (108-88-3)", each percent comes before its number."""
    if not (entry.cas and entry.used and entry.cas.place < entry.used[0].place):
        return False
    return table.of(entry.cas.row, Is.AMOUNT, Is.CAS)[0].kind is Is.AMOUNT


def _is_by_volume(table: Table) -> bool:
    if "volume" in table.header.roles:
        return table.header.is_by_volume
    remarks = " ".join(
        line.text for row, line in enumerate(table.lines) if not table.of(row, Is.CAS, Is.AMOUNT)
    )
    sentences = re.split(r"\.\s", remarks)
    return any(
        _ALL_BY_VOLUME.search(each) and not re.search(r"(?i)\bgas(es)?\b|by weight", each)
        for each in sentences
    )


def _row(table: Table, entry: Entry, by_volume: bool, hap_list: HapList) -> Row:
    known = hap_list.numbered(entry.number)
    name = (entry.name or (known.name if known else ""))[:NAME_LENGTH]
    is_in_prose = bool(entry.cas) and any(
        is_sentence(table.lines[t.row].text)
        and len(table.lines[t.row].cells) == 1
        and len(table.of(t.row, Is.CAS)) < 3
        for t in entry.marks
    )
    if is_in_prose and known and not chemical_named(hap_list, name):
        name = known.name
    who = quoted(name or entry.number)
    haps, warnings = _identified(name, entry.number, hap_list)
    if is_in_prose and _may_be_the_next_ones(table, entry):
        entry.doubt = "cannot be told from the others in its sentence"
    if haps and is_in_prose:
        entry.caution = entry.caution or "was taken from a sentence"
    printed, percent, trouble = _percent(table, entry, by_volume, bool(haps))
    if trouble:
        warnings.append(f"The percent of {who} {trouble}")
    if (
        not entry.number
        and not haps
        and re.fullmatch(
            rf"(?i)\W*(({SECRET}|ingredients?|components?|solvents?|blend|additives?|monomers?|\d+|#)\W*)+",
            name[:60],
        )
        and re.search(f"(?i){SECRET}", name + (entry.cas.text if entry.cas else ""))
    ):
        warnings.append(f"The SDS withholds what {who} is. Ask the supplier whether it holds a HAP.")
    rows = sorted({*(token.row for token in entry.marks), *entry.name_rows})
    source = excerpt(*(table.lines[row].shown for row in rows))
    return Row(name, entry.number, printed, percent, haps, source, tuple(warnings))


def _identified(name: str, cas: str, hap_list: HapList) -> tuple[tuple[Hap, ...], list[str]]:
    try:
        identity = recognise(hap_list, name, cas)
    except Problem as problem:
        # The form will not take it as it stands. Until then it is a HAP if either half says so.
        halves = (hap_list.numbered(cas), chemical_named(hap_list, name))
        return next((half.haps for half in halves if half and half.haps), ()), [
            f"{quoted(name or cas)}: {problem}"
        ]
    return identity.haps, [identity.warning] if identity.warning else []


def _percent(table: Table, entry: Entry, by_volume: bool, is_hap: bool) -> tuple[str, Decimal | None, str]:
    """As printed, the top of the range, and what there is to say about it."""
    printed = entry.printed
    if entry.doubt:
        return "", None, f"{entry.doubt}, so it is left empty. Type it from the SDS."
    if not printed:
        return "", None, f"was not found. Type it from the SDS{', or ask the supplier' * is_hap}."
    labels = " ".join(token.label for token in entry.used)
    if parse_range(printed).by_volume:
        return printed, None, f"is by volume, so it is left empty. {_ASK}"
    if re.search(r"(?i)vol|v/v", labels) or (by_volume and not re.search(r"(?i)w/w|wt|weight", printed)):
        return f"{printed} by volume", None, f"is by volume, so it is left empty. {_ASK}"
    if (unit := table.header.other_unit) and not re.search(r"%|pp[mb]", printed):
        if unit.lower() not in ("ppm", "mg/kg"):
            return "", None, f"is given as {printed} ({unit}), so it is left empty. {_ASK}"
        printed = f"{printed} ppm"
    if table.header.gives_only_bottoms and re.fullmatch(r"[\d.,]+ ?%?", printed):
        printed = f"{printed} min."
    span = parse_range(printed)
    if span.top is None and re.search(f"(?i){SECRET}", printed) and not is_hap:
        return printed, None, "is withheld, so it is left empty."
    if span.top is None:
        return printed, None, f"is {quoted(printed)}, which has no top. {_ASK}" if is_hap else ""
    if span.top > HUNDRED or span.top < span.bottom or (re.match(r"0\d", printed) and "." not in printed):
        return (
            "",
            None,
            (
                f"reads {quoted(printed)}, which is no percent and may have lost a dash, so it is left empty. "
                "Type it from the SDS."
            ),
        )
    return printed, span.top, f"{entry.caution}. {_CHECK}" if entry.caution else ""


def _once_each(rows: list[Row]) -> list[Row]:
    """A sheet may repeat its table for another country, or name a substance above its table."""
    kept: list[Row] = []
    for row in rows:
        same = [each for each in kept if each.cas == row.cas and (row.cas or each.name == row.name)]
        is_bare = not row.printed and (not row.haps or "was not found" in "".join(row.warnings))
        if row.cas and is_bare and any(each.cas == row.cas and each.printed for each in rows):
            continue
        if twin := next(
            (each for each in same if (each.name, each.printed) == (row.name, row.printed)), None
        ):
            if row.haps and row.printed:
                warning = f"{quoted(row.name)} is listed twice alike, and is counted once. {_CHECK}"
                kept[kept.index(twin)] = replace(twin, warnings=(*twin.warnings, warning))
            if (
                row.cas
                or row.haps
                or len({each.cas for each in rows if each.cas}) < sum(bool(each.cas) for each in rows)
            ):
                continue
        elif same and row.haps:
            row = replace(
                row,
                warnings=(
                    *row.warnings,
                    f"{quoted(row.name)} is listed more than once, and each row counts. {_CHECK}",
                ),
            )
        kept.append(row)
    return kept
