"""A regulation as a cited data file. Choosing one copies its limits into the plant, where they are ordinary limits."""

import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Any

from common.faults import Fault, Problem, Refused, quoted, refuse
from common.tables.row import Findings, Row
from common.words import NOTE_LENGTH, Vocabulary, did_you_mean, listed, squashed
from compliance.core.limit_rows import limit_in
from compliance.core.limits import Limit, check_new
from materials.core.hap_list import HapList

SHIPPED = Path(__file__).parents[1] / "rule_sets"
NOT_CONFIRMED = "not confirmed: check the rule's text"

_REQUIRED = {
    "name": str,
    "title": str,
    "description": str,
    "reference": str,
    "confirmed": bool,
    "limits": list,
}
_KEYS = _REQUIRED | {"waste_credit": bool, "notes": list, "not_checked": list, "example": dict}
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

    def unconfirmed(self) -> str:
        return f"Not every figure of {quoted(self.name)} was confirmed. Check them against {self.reference}."


@dataclass(frozen=True)
class RuleSets:
    sound: tuple[RuleSet, ...]
    faults: tuple[Fault, ...]  # of the files that were left out

    def named(self, name: str) -> RuleSet:
        return Vocabulary("rule set", {each.name: each for each in self.sound}).parse(name)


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
        row = Row(f"{path.name}, limits", number, {}, ".", findings)
        if limit := _limit(row, values, data["confirmed"], hap_list):
            with row.checking():
                check_new(limit, limits)
                limits.append(limit)
    if findings.faults:
        raise Refused(findings.faults)
    lists: dict[str, Any] = {key: tuple(each) for key, each in data.items() if isinstance(each, list)}
    data.pop("example", None)
    lists["limits"] = tuple(limits)
    return RuleSet(**data | lists)


def _faults_of_shape(file: str, data: Mapping[str, Any]) -> Iterable[Fault]:
    for key in _REQUIRED:
        if data.get(key, "") in ("", []):
            yield Fault(f"{file}, {key}", "It is missing.", f"A rule set needs {listed(_REQUIRED)}.")
    for key, value in data.items():
        item, items = (dict, "a [[limits]] table") if key == "limits" else (str, _HOW_WRITTEN[str])
        if key not in _KEYS:
            yield _unknown(key, _KEYS).at(file)
        elif not isinstance(value, _KEYS[key]):
            yield Fault(f"{file}, {key}", "It is of the wrong kind.", f"Write {_HOW_WRITTEN[_KEYS[key]]}.")
        elif isinstance(value, list) and not all(isinstance(each, item) for each in value):
            yield Fault(f"{file}, {key}", "An entry is of the wrong kind.", f"Write each as {items}.")


def _unknown(key: str, known: Collection[str]) -> Problem:
    return Problem(f"{quoted(key)} is unknown here.", f"{did_you_mean(key, known)}Use {listed(known, 'or')}.")


def _limit(row: Row, values: Mapping[str, Any], confirmed: bool, hap_list: HapList) -> Limit | None:
    """A figure that nobody confirmed says so in its citation, which goes wherever the limit does."""
    for column, value in values.items():
        if column == "confirmed" and isinstance(value, bool):
            confirmed = value
        elif column not in _COLUMNS:
            problem = _unknown(column, _COLUMNS)
            row.fault(column, problem.cause, problem.remedy)
        elif isinstance(value, list | dict | bool):
            row.fault(column, "It is neither text nor a number.", "Separate several with semicolons.")
        else:
            row.cells[column] = str(value).strip()
    if not row.text("citation", NOTE_LENGTH):
        row.fault("citation", "The limit has no citation.", "Give the rule's paragraph.")
    limit = limit_in(row, hap_list, ingredients=())
    return (
        replace(limit, citation=f"{limit.citation} ({NOT_CONFIRMED})") if limit and not confirmed else limit
    )


def lacking(copied: Iterable[Limit], own: Iterable[Limit]) -> list[Limit]:
    """Where the plant has a limit of its own on the same thing from the same month, its own stands."""
    keys = {limit.key for limit in own}
    return [limit for limit in copied if limit.key not in keys]
