"""The dust_sources, dust_activity and thresholds tables."""

from dataclasses import replace
from decimal import Decimal

from common.faults import Problem, quoted
from common.months import YEARS
from common.numbers import ONE
from common.words import NOTE_LENGTH, YES_OR_NO
from compliance.core.dust import DUST_KINDS, DustSource, check_activity_year, check_new_source
from compliance.core.thresholds import MISSOURI, Threshold, check_new_threshold, parse_threshold_pollutant
from materials.core.hap_list import HapList
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


def read_dust_sources(tables: Tables) -> tuple[DustSource, ...]:
    sources: dict[str, DustSource | None] = {}
    for row in tables.rows(layouts.DUST_SOURCES):
        name, kind, unit = row.name("name"), row.value("kind", DUST_KINDS.parse), row.name("unit")
        pm, pm10, pm25, per, rate = map(row.optional_amount, ("pm", "pm10", "pm25", "per", "design_rate"))
        cited, source = row.text("factor_source", NOTE_LENGTH), None
        with row.checking():
            if kind and row.sound:
                source = DustSource(
                    name, kind, unit, pm, pm10, pm25, ONE if per is None else per, cited, rate
                )
                check_new_source(source, sources)
        sources.setdefault(name, source)
    names = Names("dust source", "dust_sources", sources, layouts.DUST_SOURCES not in tables.unreadable)
    activity: dict[str, dict[int, Decimal]] = {name: {} for name in sources}
    for row in tables.rows(layouts.DUST_ACTIVITY):
        source, year, amount = names.find(row, "dust_source"), row.value("year", _year), row.amount("amount")
        if source and year in activity[source.name]:
            row.fault("year", f"{quoted(source.name)} already has a row for {year}.", "Keep one.")
        elif source and year and amount is not None:
            activity[source.name][year] = amount
    return tuple(replace(source, activity=activity[name]) for name, source in names.sound.items())


def read_thresholds(tables: Tables, hap_list: HapList) -> tuple[Threshold, ...]:
    thresholds: list[Threshold] = []
    for row in tables.rows(layouts.THRESHOLDS):
        pollutant = row.value("pollutant", lambda text: parse_threshold_pollutant(hap_list, text))
        name, tons, as_metal = row.name("name"), row.amount("tons"), row.optional("as_metal", YES_OR_NO.parse)
        with row.checking():
            if pollutant and tons is not None:
                check_new_threshold(threshold := Threshold(name, pollutant, tons, bool(as_metal)), thresholds)
                thresholds.append(threshold)
    return tuple(thresholds) or MISSOURI


def _year(text: str) -> int:
    text = text.removesuffix(".0")  # as a program writes a column of numbers
    if not (text.isdecimal() and int(text) in YEARS):
        raise Problem(f"{quoted(text)} is not a year.", "Write it like 2025.")
    check_activity_year(int(text))
    return int(text)
