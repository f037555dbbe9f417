"""Finding a sheet's sections, and leaving out what is printed on every page."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import groupby

from datasheets.core.header import is_header
from datasheets.core.lines import Line
from datasheets.core.tokens import CAS_NUMBER

_NUMBERING = re.compile(
    r"[\W_]{0,8}(?:(?:\d{1,2}\W{1,3})?(?:section|sec|part|chapter)\W{0,3}(?:\d{1,2}|[ivx]{1,4}"
    r"|[a-z]{3,5}(?=\s*[-:.]))\b"
    r"|\d{1,2}(?:\.0)?(?![.,-]?\d)|[ivx]{1,4}(?=\s*[-.:)\t])|[a-p](?=[.)]\s))",
    re.IGNORECASE,
)
# Each title is matched against a line's letters alone, since PDFs lose and gain spaces.
_TITLES = {
    "composition": r"(chemical|product|hazardous|material)?(composition(?!comment)|composicin|ingredient"
    r"|component|constituent)"
    r"|(information|data)(on|about)(hazardous)?(ingredient|component)|hazard(ous)?(ingredient|substances)",
    "properties": r"(typical)?physical(and|or)?(chemical)?(prop|data|char)|chemical(and)?physical",
    "other": r"hazards?(ous)?(identif|inform|data|summary)|(emergency(and)?)?firstaid|fire(fight|and|or|expl|haz)"
    r"|accidental|handling(and)?stor|exposurecontrol|stability(and)?react|reactivity|toxicolog|ecolog|disposal"
    r"|transport(ation)?info|regulatory(info|data)|otherinfo|healthhazard|healtheffect|spill|specialp"
    r"|(chemical)?(product|material)?(and)?(company|supplier)?identification|premierss|primerosaux"
    r"|precautionsfor|controlmeasures",
}
_UNNUMBERED = {
    "composition": r"composition(and)?(information|data)(on|of|about)?(ingredients?|components)|composition"
    r"|hazardous(ingredients?|components)(identity)?(information)?|ingredients",
    "properties": r"physical(and)?(chemical)?(properties|data|characteristics)",
    "other": r"hazards?identification|firstaid(measures|procedures)?|firefightingmeasures|healthhazard(data"
    r"|information)"
    r"|fireandexplosion(hazard)?data|stabilityandreactivity|reactivitydata|exposurecontrols(and)?personalprotection"
    r"|(toxicological|regulatory|transport|ecological)information|accidentalreleasemeasures|handlingandstorage",
}
_FURNITURE = re.compile(
    r"\bpage\W{0,3}(n\. ?)?\d|(^|\t)\d{1,2} ?(/|of) ?\d{1,2}$|^- ?\d{1,2} ?-$|safety data sheet|\(?contd?\b\.? (on|of)"
    r"|^\W*continued\b|\b(revision|print(ing)?|issue|issuing|effective) date|\bdate (of|printed|issued|revised)"
    r"|^(version|revision|revised|printed|supersedes|m?sds)\b|^(product|trade|material) (name|code|number|#)\s*:",
    re.IGNORECASE,
)
MARGIN_LINES = 8


@dataclass(frozen=True)
class Section:
    subject: str  # a key of _TITLES, or "" for what comes before any heading
    lines: list[Line]
    is_certain: bool = False  # its heading has a number or the full title, so it is no label within a section


def sections(lines: list[Line]) -> list[Section]:
    found = [Section("", [])]
    for index, line in enumerate(lines):
        subject, is_numbered = _heading(line)
        # A number and its title can come as two lines, and the number must not pass for a percent.
        if (
            re.fullmatch(r"(?i)section \d+\W*|\d{1,2}\.", line.text)
            and lines[index + 1 :][:1]
            and _heading(lines[index + 1])[0]
        ):
            continue
        is_first_aid = subject and "first" in line.text.lower() and not is_numbered
        if (
            is_first_aid
            and [each.text for each in found[-1].lines[-1:]] == ["4"]
            and re.fullmatch(r"[^A-Za-z]*\d[\s%*]*", lines[index - 2].text)
            and not CAS_NUMBER.search(lines[index - 2].text)
        ):
            found[-1].lines.pop()
        is_certain = is_numbered or "information" in line.text.lower()
        if subject == found[-1].subject == "composition":
            if not is_certain:
                found[-1].lines.append(line)
            elif not found[-1].is_certain:
                found.append(Section(subject, [], True))
        elif (
            subject == "composition"
            and not is_certain
            and any(each.subject == subject and each.is_certain for each in found)
        ):
            found[-1].lines.append(line)
        elif subject:
            found.append(Section(subject, [], is_certain))
        else:
            found[-1].lines.append(line)
    return found


def _heading(line: Line) -> tuple[str, bool]:
    if len(line.text) > 160 or CAS_NUMBER.search(line.text):
        return "", False
    numbering = _NUMBERING.match(line.text)
    title = line.text[numbering.end() :] if numbering else line.text
    if not numbering:  # the same title may follow in another language
        title = re.sub(r"(?i)(?<=ingredients|.{3}measures) //? .*", "", title)
    letters = re.sub(r"[^a-z]", "", title.lower().replace("(s)", "s"))
    for subject, pattern in (_TITLES if numbering else _UNNUMBERED).items():
        if (re.match if numbering else re.fullmatch)(pattern, letters):
            is_row = subject == "composition" and re.search(
                r"\d\s*%|\d\s*-\s*\d|:\s*[a-z]", title.lstrip(" \t:.-"), re.IGNORECASE
            )
            return ("", False) if is_row else (subject, bool(numbering))
    if numbering and re.match(r"(?i)\W*section\W*\w+\s*[-:.]?\s+(?-i:[A-Z])[a-z /&,-]+$", line.text):
        return "other", True
    return "", False


def running_lines(lines: list[Line]) -> set[Line]:
    """A PDF's headers and footers: the same words at the same height, near the edge of several pages."""
    alike = defaultdict(list)
    for page, group in groupby(lines, lambda line: line.page):
        on_page = list(group) if page else []
        for line in {*on_page[:MARGIN_LINES], *on_page[-MARGIN_LINES:]}:
            if not CAS_NUMBER.search(line.text) and not is_header(line):
                words = re.sub(r"\d+ ?(/|of) ?\d+|(?i:page) \d+|^\d+$", "#", line.text)
                alike[words, round(line.y / 4)].append(line)
    least = max(2, len({line.page for line in lines}) // 2)
    return {line for same in alike.values() if len(same) >= least for line in same}


def without_furniture(lines: list[Line], running: set[Line]) -> list[Line]:
    return [
        line
        for line in lines
        if line not in running and (CAS_NUMBER.search(line.text) or not _FURNITURE.search(line.text))
    ]
