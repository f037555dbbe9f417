"""What a composition table's header says about its columns."""

import re
from dataclasses import dataclass
from itertools import groupby

from datasheets.core.lines import Line
from datasheets.core.tokens import CAS_NUMBER

_ROLES = re.compile(
    r"(?P<limit>specific conc\w*\.?(?: limits?)?|conc\w*\.? limits?|(?:occupational )?exposure (?:limits?|guidelines)"
    r"|\b(?:cut[- ]?off|threshold|de minimis)(?: (?:limit|value|level)s?)?(?: ?\(?%\)?)?"
    r"|\b(?:osha|acgih|niosh)\b(?:[ /-]\(?(?:tlv|pel|rel)\b)?(?:[/-](?:twa|stel|ceiling|c)\b)?"
    r"|\b(?:tlv|pel)s?\b(?:[/-](?:twa|stel))?"
    r"|\b(?:stel|twa|ceiling|idlh|oel|wel|rq|lel|uel|scl|m-factors?|notes?|footnotes?)\b"
    r"|\bl[dc][ /]?50|vap\w*\.? ?press\w*|\bv\.?p\b|mol\w*\.? w\w+)"
    r"|(?P<volume>(?:%|percent(?:age)?|conc\w*\.?)?[ (]*(?:by )?(?:\bvol(?:ume)?\b\.?|\b[vw]/v\b)[ )]*%?)"
    r"|(?P<other>synonyms?|common name(?= and)|classification|trade secret|formula|\bec\b|einecs"
    r"|\breach\b|\bindex\b|\bghs\b|symbols?)"
    r"|(?P<cas>\bc\.?a\.?s(?:\b|(?=rn|n[ou]))|identifiers?|\bident\b|identification)"
    r"|(?P<least>\b(?:min(?:imum)?|lower|low|from(?=\W+to\b))\b)|(?P<most>\b(?:max(?:imum)?|upper|high|(?<=from.)to)\b)"
    r"|(?P<percent>%|\b(?:percent(?:age)?|pct|weight|wt|w/w|conc(?:entration)?s?|amount|contents?"
    r"|proportion|range|qty|quantity|mass)\b)"
    r"|(?P<name>\b(?:name|ingredients?|components?|chemical|substances?|materials?|constituents?"
    r"|description|identity|composition)\b)",
    re.IGNORECASE,
)
_FILLER = re.compile(
    r"\b(no|nr|num|number|numbers|hazardous|hazard|dangerous|by|or|and|of|s|in|common|reg|registry"
    r"|registration|product|approx"
    r"|less|than|limits?|other|type|us|eu|clp|code|codes|statements?|phrases|unique|ppm|mg|m|mm|hg"
    r"|rat|oral|sara|regulation|typical"
    r"|optional|specific|g|l|fraction|w|kg|according|rtecs|carcinogen|listed|units|ate|ates|hap|haps|item)\b",
    re.IGNORECASE,
)
_FIGURES = ("limit", "volume", "percent", "least", "most")


@dataclass(frozen=True)
class Mark:
    role: str
    left: float
    right: float

    def distance(self, left: float, right: float) -> float:
        """Negative by as much as the two overlap."""
        return max(self.left, left) - min(self.right, right)


def is_header(line: Line) -> bool:
    text = line.text
    if len(text) > 300 or CAS_NUMBER.search(text) or not _ROLES.search(text):
        return False
    rest = _FILLER.sub(
        " ", _ROLES.sub(" ", re.sub(r"(?i)(@|\bat) ?\d+ ?°? ?[cf]\b|\b8[- ]?h(ou)?r\b", "", text))
    )
    if re.search(r"(?<![\w/(])\d+(\.\d+)?(?![\w/)])", rest.replace("313", "")) or re.search(r":\s*\w", rest):
        return False
    roles = {match.lastgroup for match in _ROLES.finditer(text)}
    unknown = len(re.findall(r"[^\W\d]{2,}", rest))
    return (
        not unknown
        or (len(roles) >= 2 and "cas" in roles and unknown <= 3 * len(line.cells) and not text.endswith("."))
        or (len(roles) > 1 and unknown < len(line.cells))
    )


def is_heading_word(text: str) -> bool:
    return bool(_ROLES.search(text)) and not re.search(r"\w", _FILLER.sub("", _ROLES.sub("", text)))


class Header:
    def __init__(self, lines: list[Line]) -> None:
        self.text = " ".join(line.text for line in lines)
        by_line = [_marks(line) for line in lines]
        widest = max(by_line, key=lambda marks: len({mark.role for mark in marks}), default=[])
        self.has_places = any(len(line.cells) > 1 for line in lines)
        if self.has_places:
            # A lone word above the header is a caption, such as "Hazardous components".
            by_line = [
                marks
                for marks in by_line
                if marks is widest or not (_has(widest, "name") and {m.role for m in marks} == {"name"})
            ]
        marks = [mark for marks in by_line for mark in marks]
        # The "number" under "CAS" is no column of its own.
        self.marks = [
            m
            for m in marks
            if m.role != "rest"
            or not any(o.role != "rest" and o.distance(m.left, m.right) < 0 for o in marks)
        ]
        if self.has_places and (lines[0].page or not _has(widest, "percent", "volume")):
            in_order = sorted(self.marks, key=lambda mark: mark.left)
        elif _has(widest, "cas") and _has(widest, "percent", "volume", "most"):
            in_order = widest
        else:
            in_order = self.marks
        self.roles = [mark.role for mark in in_order]
        self.has_ends = _has(self.marks, "least") and _has(self.marks, "most")
        self.has_other_figures = _has(self.marks, "limit") or (
            _has(self.marks, "volume") and not self.is_by_volume
        )

    @property
    def is_by_volume(self) -> bool:
        return _has(self.marks, "volume") and not re.search(r"(?i)\b(weight|wt|w/w|mass)\b", self.text)

    @property
    def other_unit(self) -> str:
        """What the amounts are in, if the header says that it is not percent."""
        unit = re.search(
            r"(?i)\bppm\b|\bm?g/(l|kg)\b|\bfraction\b|\bmol(e|ar)?\b ?%|\bphr\b|\blbs?/gal\b", self.text
        )
        is_percent = re.search(r"(?i)(?<!mol)(?<!mol )(?<!mole )%|percent", self.text) or _has(
            self.marks, "limit"
        )
        return unit[0] if unit and not is_percent else ""

    @property
    def gives_only_bottoms(self) -> bool:
        least = r"(?i)\bmin(imum)?\.? ?\(?(%|wt|weight|percent)|(%|percent)\)? ?\(?min(imum)?\b"
        return not self.has_ends and bool(re.search(least, self.text))

    @property
    def amount_roles(self) -> tuple[str, ...]:
        return ("percent", "least", "most", *(["volume"] if self.is_by_volume else []))

    @property
    def figure_columns(self) -> list[bool]:
        """For each column of figures from left to right, whether it is the amount."""
        columns = []
        for is_amount, same in groupby(
            (r for r in self.roles if r in _FIGURES), lambda role: role in self.amount_roles
        ):
            columns += [True] if is_amount else [False] * len(list(same))
        return columns

    def comes_first(self, role: str, other: str) -> bool | None:
        """Whether one column is left of another; "amount" stands for any of its roles."""
        roles = ["amount" if each in self.amount_roles else each for each in self.roles]
        return roles.index(role) < roles.index(other) if role in roles and other in roles else None

    def role_above(self, left: float, right: float) -> str:
        nearest = min(self.marks, key=lambda mark: mark.distance(left, right))
        return "amount" if nearest.role in self.amount_roles else nearest.role


def _marks(line: Line) -> list[Mark]:
    marks: list[Mark] = []
    for cell in line.cells:
        found, width = list(_ROLES.finditer(cell.text)), (cell.right - cell.left) / len(cell.text)
        roles = {match.lastgroup or "" for match in found}
        if (
            len(line.cells) > 2
            and re.fullmatch(
                r"(?i)(composition|ingredient)\W+(%|percent|wt|weight).{0,12}|% ?(of )?composition", cell.text
            )
            and cell is not line.cells[0]
        ):
            roles.discard("name")
        if len(roles) <= 1 and len(line.cells) > 1 and (len(found) < 2 or roles != {"limit"}):
            marks.append(Mark(roles.pop() if roles else "rest", cell.left, cell.right))
        else:
            marks += [
                Mark(m.lastgroup or "", cell.left + m.start() * width, cell.left + m.end() * width)
                for m in found
            ]
    return marks


def _has(marks: list[Mark], *roles: str) -> bool:
    return any(mark.role in roles for mark in marks)
