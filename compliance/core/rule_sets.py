"""A regulation as a cited data file. Choosing one copies its limits into the plant, where they are ordinary limits."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from common.faults import Fault, Refused, quoted, refuse
from common.tables.row import Findings
from common.words import Vocabulary, listed, squashed
from compliance.core.limit_rows import limit_in
from compliance.core.limits import Limit, check_new
from compliance.core.rule_duties import NOT_CONFIRMED as NOT_CONFIRMED
from compliance.core.rule_duties import (
    RuleCheck,
    RuleReport,
    citation_in,
    cited_row,
    read_checks,
    read_reports,
    unknown_key,
)
from compliance.core.subparts import Subpart, subparts_among
from materials.core.hap_list import HapList

SHIPPED = Path(__file__).parents[1] / "rule_sets"

_REQUIRED = {
    "name": str,
    "title": str,
    "description": str,
    "reference": str,
    "confirmed": bool,
    "limits": list,
}
_KEYS = _REQUIRED | {
    "waste_credit": bool,
    "notes": list,
    "not_checked": list,
    "example": dict,
    "option": str,
    "reports": list,
    "checks": list,
}
_TABLES = ("limits", "reports", "checks")
_HOW_WRITTEN = {str: "text in quotation marks", bool: "true or false", list: "a list", dict: "a table"}
# The plant file's, less those that name something of one plant.
_COLUMNS = (
    "name", "citation", "measure", "pollutant", "comparison", "amount", "unit", "tons", "period", "materials",
    "methods", "from_month", "to_month",
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class RuleSet:
    name: str  # as a plant file's `rules` writes it
    title: str
    description: str
    reference: str
    confirmed: bool  # every figure, against the rule's own text
    limits: tuple[Limit, ...]
    waste_credit: bool = False
    notes: tuple[str, ...] = ()  # how the rule was read
    not_checked: tuple[str, ...] = ()  # what else it requires
    reports: tuple[RuleReport, ...] = ()
    checks: tuple[RuleCheck, ...] = ()
    option: str = ""  # its short name among the options of a federal subpart
    subpart: Subpart | None = None

    def unconfirmed(self) -> str:
        return f"Not every figure of {quoted(self.name)} was confirmed. Check them against {self.reference}."


@dataclass(frozen=True)
class RuleSets:
    sound: tuple[RuleSet, ...]
    faults: tuple[Fault, ...]  # of the files that were left out

    def named(self, name: str) -> RuleSet:
        return Vocabulary("rule set", {each.name: each for each in self.sound}).parse(name)

    @property
    def plain(self) -> list[RuleSet]:
        return [each for each in self.sound if not each.subpart]

    @property
    def subparts(self) -> list[Subpart]:
        return list(dict.fromkeys(each.subpart for each in self.sound if each.subpart))

    def options_of(self, subpart: Subpart) -> list[RuleSet]:
        return [each for each in self.sound if each.subpart is subpart]


def rule_sets(hap_list: HapList, *own_folders: Path) -> RuleSets:
    """The shipped ones, then those in the other folders. A bad file costs only itself."""
    sound: dict[str, RuleSet] = {}
    faults: list[Fault] = []
    for path in (path for folder in (SHIPPED, *own_folders) for path in rule_files(folder)):
        try:
            found = read_rule_set(path, hap_list)
        except Refused as refusal:
            faults += refusal.faults
            continue
        if sound.setdefault(squashed(found.name), found) is not found:
            cause = f"Another rule set has the name {quoted(found.name)}."
            faults.append(Fault(f"{path.name}, name", cause, "Give this one its own."))
    return RuleSets(tuple(sound.values()), tuple(faults))


def rule_files(folder: Path) -> list[Path]:
    return sorted((x for x in folder.glob("*.toml") if x.name[0] not in ".~"), key=lambda path: path.stem)


def read_rule_set(path: Path, hap_list: HapList) -> RuleSet:
    try:
        data = tomllib.loads(path.read_text(encoding="utf-8-sig"), parse_float=Decimal)
    except OSError as error:
        raise refuse(path.name, f"The file cannot be opened ({error.strerror}).", "Check it.") from None
    except UnicodeError:
        raise refuse(path.name, "The file is not UTF-8 text.", "Save it as UTF-8.") from None
    except ValueError as error:
        raise refuse(path.name, f"The file is not TOML: {error}.", "Correct that line.") from None
    if faults := list(_faults_of_shape(path.name, data)):
        raise Refused(faults)
    findings, limits = Findings(), list[Limit]()
    for number, values in enumerate(data["limits"], 1):
        row = cited_row(f"{path.name}, limits", number, values, _COLUMNS, findings)
        if limit := limit_in(row, hap_list, ingredients=()):
            with row.checking():
                check_new(limit, limits)
                limits.append(replace(limit, citation=citation_in(row, values, data["confirmed"])))
    reports, checks = read_reports(path.name, data, findings), read_checks(path.name, data, findings)
    if findings.faults:
        raise Refused(findings.faults)
    read: dict[str, Any] = {key: tuple(each) for key, each in data.items() if isinstance(each, list)}
    read |= {"limits": tuple(limits), "reports": reports, "checks": checks}
    if data.get("option"):
        subpart = _subpart(path.name, limits)
        read |= {"subpart": subpart, "reports": subpart.reports + reports, "checks": subpart.checks + checks}
    data.pop("example", None)
    return RuleSet(**data | read)


def _subpart(file: str, limits: list[Limit]) -> Subpart:
    found = subparts_among(limits)
    if len(found) != 1 or not found[0].options_among(limits) or not all(limit.test for limit in limits):
        cause = "An option's limits must all be tests of one federal subpart, and one a test of open molding."
        raise refuse(f"{file}, option", cause, "Remove this key.")
    return found[0]


def _faults_of_shape(file: str, data: Mapping[str, Any]) -> Iterable[Fault]:
    for key in _REQUIRED:
        if data.get(key, "") in ("", []):
            yield Fault(f"{file}, {key}", "It is missing.", f"A rule set needs {listed(_REQUIRED)}.")
    for key, value in data.items():
        item, items = (dict, f"a [[{key}]] table") if key in _TABLES else (str, _HOW_WRITTEN[str])
        if key not in _KEYS:
            yield unknown_key(key, _KEYS).at(file)
        elif not isinstance(value, _KEYS[key]):
            yield Fault(f"{file}, {key}", "It is of the wrong kind.", f"Write {_HOW_WRITTEN[_KEYS[key]]}.")
        elif isinstance(value, list) and not all(isinstance(each, item) for each in value):
            yield Fault(f"{file}, {key}", "An entry is of the wrong kind.", f"Write each as {items}.")


def lacking(copied: Iterable[Limit], own: Iterable[Limit]) -> list[Limit]:
    """Where the plant has a limit of its own on the same thing from the same month, its own stands."""
    keys = {limit.key for limit in own}
    return [limit for limit in copied if limit.key not in keys]
