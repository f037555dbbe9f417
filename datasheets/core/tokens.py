"""Telling apart what a line of a composition table holds: CAS numbers, amounts, and the many other figures."""

import re
from dataclasses import dataclass
from enum import Enum, auto

from datasheets.core.lines import Line


class Is(Enum):
    CAS = auto()
    AMOUNT = auto()
    LIMIT = auto()  # a figure with a unit that no percent has
    BLANK = auto()  # words in place of a value
    NOISE = auto()
    LABEL = auto()


CAS_NUMBER = re.compile(
    r"(?<![\d.-])(?:\d{2,10}-\d\d-\d|\d{2,7} ?- ?\d\d ?- ?\d(?! ?[%.]))(?![\d-]|\.\d)", re.ASCII
)

_NUMBER = r"(?:\d{1,3}(?:,\d{3})+(?![\d,])|\d{1,9}(?:[.,]\d{1,9})?|\.\d{1,9})"
_SIGN = (
    r"(?:[<>]\s?/?\s?=|=\s?[<>]|[<>]\s?or\s?=|[<>≤≥]=?|[~≈=]|(?:less|more"
    r"|greater) than(?: or equal to)?|up to|at (?:least|most)"
    r"|(?:max|min)(?:imum)?\.?|approx(?:imately)?\.?|about|ca\.|below|over)"
)
_UNIT = r"(?:\s?(?:%|percent\b|pp[mb]v?\b|(?:wt|weight|mass|vol)\.?[ -]?%))"
_BASIS = r"(?: ?\(?(?:w/w|v/v|w/v|(?:by )?(?:weight|wt|mass|volume|vol)\b\.?)\)?)"
_DASH = r"(?:-{1,2}|to\b|~|\.{2,3}|±|\+/?-)"
_END = r"(?![\w/°]|[.,]\d|[-,][a-z(\[]|,\d|-\d|['′’`]|(?<=[(\[]\d)-$)"
_AMOUNT = (
    rf"(?<![\w.,/#+])(?<![\w)\]]-)(?:"
    rf"{_NUMBER}{_UNIT}?\s?[<≤]=?\s?(?:[cx]|conc\.?)\s?%?\s?[<≤]=?\s?{_NUMBER}{_UNIT}?"
    rf"|(?:{_SIGN}\s?)?{_NUMBER}{_UNIT}?(?:\s?{_DASH}\s?(?:{_SIGN}\s?)?{_NUMBER}{_UNIT}?"
    rf"|,? ?[<≤]=? ?{_NUMBER}{_UNIT}?)?"
    rf"){_END}(?:\+| (?:or|and) (?:more|greater|higher|above|over)\b"
    rf"| ?(?:max|min)(?:imum)?\b\.?(?! ?:?\s?\d))?{_BASIS}?"
)
_OTHER_UNIT = (
    r"(?:[mµμu]?g\s?/\s?(?:m\s?3?|kg|l|cu\.? ?m|cm3|ml|mol)|mg|mm ?hg|mm|mppcf"
    r"|f(?:ibers?)?/c[cm]3?|[hk]pa|lbs?|°\s?[cf]"
    r"|h(?:ou)?rs?|(?-i:h)|minutes?|[µμun]m|microns?|cst)"
)
_CLASS = (
    r"(?:flam\w*\.? (?:liq|gas|sol|aero)\w*|acute tox\w*|(?:skin|eye|resp\w*)\.? (?:irrit|corr"
    r"|sens|dam)\w*|asp\w*\.? (?:tox|haz)\w*"
    r"|stot[ -]?(?:[sr]e|single|rep\w*)|aquatic (?:acute|chronic)|org\w*\.? perox\w*|ox\. (?:liq|sol|gas)|press\. gas"
    r"|met\. corr|self-react|carc(?:inogenicity)?|repr|muta|category|cat|group|iarc|notes?|type)\b\.?"
    r"(?:[ ,-]{0,3}\(?(?:\d[abc]?|(?-i:[A-G]))\b(?![.,]\d| ?%| ?- ?\d)\)?)?"
)
_H_CODE = (
    r"(?-i:\b(?:EU)?H ?\d{3}[A-Za-z]{0,2}(?:[-+]\d{3})*\b|\bGHS ?\d\d|\bR ?\d\d(?:[/-]\d\d)*\b|\bX[in]\b)"
)
_NOISE = "|".join(
    (
        # A specific concentration limit: a class, a colon and a percent that is not the ingredient's.
        rf"(?:\b{_CLASS}|{_H_CODE}|\bscl|specific conc\w*\.? limits?)\)?\s?::?\s?(?:[cx]\s?)?{_AMOUNT}",
        rf"\bc\s?[>≥]=?\s?{_NUMBER}\s?%|\({_NUMBER}\s?%?\s?[<≤]=?\s?c\s?[<≤]=?\s?100\s?%?\)",
        (
            r"\bm(?:[- ]factors?)?\s?(?:[(\[][a-z ]+[)\]]|acute|chronic)?\s?[:=]\s?\d+|\bm-factor\s\d+"
            rf"|\bate\b[^\t\d]{{0,30}}{_NUMBER}"
        ),
        (
            r"\b01-$|\bun ?\d{4}\b|\b(?:01-)?\d{10}-\d\d(?:-[\dx]{0,4})?|\b\d{3}-\d{3}-\d\d-[\dx]\b"
            r"|\b[2-9]\d\d-\d{3}-\d\b|\b(?-i:[A-Z]{2})\d{7}\b"
        ),
        (
            r"\b(?:ec|einecs|elincs|index|reach|reg|registration|rtecs)\b[-. ]{0,2}(?:reg\w*\.? ?)?(?:no"
            r"|nr|number|#)?\.?\s?(?::|(?=\s?\d)|$)"
        ),
        (
            r"\b\d{1,4}[/.]\d{1,4}[/.](?:\d{2,4}|e+c)\b|\b\d{4}-\d\d-\d\d\b|\b(?:29|40) cfr [\d.]+"
            r"|\b(?:sara|section|table|prop|annex) \d+"
        ),
        r"(?<!\S)(?:\[\d\]|\(\d\))+(?!\S)|\bnjtsrn?\W*[\d-]+p?|\bhmira\W*[\d-]+",
        rf"\b{_CLASS}|{_H_CODE}|\bnot (?:classified(?: as \w+)?|hazardous)\b",
        (
            rf"\b(?:twa|stel|tlv|pel|ceil(?:ing)?|idlh|l[dc] ?50)\b\)?(?:\s?[:=]\s?{_NUMBER}(?: ?pp[mb])?)?"
            r"|\b(?:osha|acgih|niosh)\b"
        ),
    )
)
SECRET = (
    r"proprietary|trade[ -]?secret|confidential|withheld|(?:not |un)disclosed|secret|\bcbi\b|(?-i:\bTS\b)"
)
NO_NUMBER = re.compile(rf"{SECRET}|mixture|various|polymer", re.IGNORECASE)
_BLANK = (
    rf"(?:{SECRET}|mixture|polymer(?=\t|$)(?<=\tpolymer)|various|unknown|none(?: established"
    r"| assigned)?|balance|remainder|trace"
    r"|not (?:available|applicable|established|listed|assigned|determined|est\b\.?)|n[/.]?[aedk]\b\.?|n\.?/?a[vp]\b\.?)"
)
_BLANK_ALONE = (
    rf"(?<![^\s(:]){_BLANK}(?=[*)]*(?:\t|$| [<>≤≥~*(]?=? ?[\d.]+(?![\d.]*[-,][a-z])| \*| {_BLANK}))"
    rf"|(?<=[\d%*] ){_BLANK}(?!\w)|(?<!\S)(?:-{{1,3}}|\*{{1,3}})(?=\t|$| [-*\d<>≤≥])"
)
_PERCENT_WORDS = (
    r"(?:%|percent(?:age)?|conc(?:entration)?|weight|wt|fraction|content|amount|proportion|purity|assay|quantity"
    r"|(?<!molecular )mass|vol(?:ume)?|min(?:imum)?|max(?:imum)?|low|high|lower|upper)"
)
_LABEL = (
    r"(?P<cas_label>\bc\.?a\.?s\b\.?[- ]?(?:reg\w*\.? ?)?(?:no\b|nr\b|number|rn\b|#)?\.?\)?\s?[:#]?)"
    r"|(?P<name_label>\b(?:(?:hazardous )?(?:chemical|ingred(?:ient)?|component|substance|material)s?"
    r"(?: name| identity| ?#? ?\d{1,2})?|(?<![a-z] )name)\s?:)"
    rf"|(?P<amount_label>(?<![\w%])(?<!\d )(?<!molecular )(?<!mol\. ){_PERCENT_WORDS}(?:[ ./"
    rf"()-]{{0,3}}(?:{_PERCENT_WORDS}|by|range|w/w|v/v|in)){{0,4}}[ .)]{{0,3}}\s?:)"
)
# Any other label at the start of a line owns its value: "Molecular weight: 104", "OSHA PEL: 100".
_OTHER_LABEL = (
    r"\b(?:synonyms?|formula|molecular \w+|mol\. w\w+|(?:osha|acgih|other rec|exposure|epa|dot"
    r"|vapou?r)\b[\w ()/-]{0,20}|description"
    r"|chemical (?:family|nature|characteri[sz]ation)|substance ?/ ?(?:mixture|preparation)"
    r"|product code|sequence number"
    r"|other (?:means of identification|names?)|common names?(?: and synonyms)?)\s?:\s?"
    r"(?:(?!\bcas\b|\b(?:percent|fraction|ingred|concentration)|\d{2,7}-\d\d-\d\b)[^\t]){0,200}"
)
_TOKEN = re.compile(
    "|".join(
        (
            rf"(?P<CAS>{CAS_NUMBER.pattern})",
            rf"(?P<NOISE>{_OTHER_LABEL}|{_NOISE})",
            _LABEL,
            rf"(?P<LIMIT>(?<![\w.])(?:[<>=]\s?)?{_NUMBER}(?:\s?-\s?{_NUMBER})? ?{_OTHER_UNIT}(?![\w-]))",
            rf"(?P<AMOUNT>{_AMOUNT})",
            r"(?P<undashed>(?<![\w.,-])\d{5,10}(?![\w.,-])|(?<![\w.,-])\d{2,7}[ \ufffd?]\d\d[ \ufffd?]\d(?![\w.,%-]))",
            rf"(?P<BLANK>{_BLANK_ALONE})",
        )
    ),
    re.IGNORECASE,
)
_FUNCTION_WORDS = re.compile(
    r"\b(the|is|are|this|these|has|have|been|be|which|that|may|see|for|as|at|under|than|any|there|does|do|if|all|were"
    r"|contains?|product|section|listed|shown|according|accordance|refer|please|due|exact|specific|required?)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Token:
    kind: Is
    text: str
    row: int  # the line's place in the section
    start: int
    end: int
    left: float
    right: float
    label: str = ""  # the words that announce it, as in "Weight %: 35"

    @property
    def place(self) -> tuple[int, int]:
        return self.row, self.start


def tokens(line: Line, row: int, undashed: bool = False) -> list[Token]:
    """`undashed` takes a run of digits for a CAS number where its check digit agrees."""
    found: list[Token] = []
    text, position = line.text, 0
    while match := _TOKEN.search(text, position):
        group, start, end, words = match.lastgroup or "", match.start(), match.end(), match[0]
        bare = _undashed(text, start) if undashed and group in ("AMOUNT", "undashed") else None
        if bare:
            kind, (words, end) = Is.CAS, bare
        else:
            kind = Is.LABEL if group.endswith("label") else Is.NOISE if group == "undashed" else Is[group]
        label = group if kind is Is.LABEL else ""
        if (
            kind is not Is.LABEL
            and found
            and found[-1].label == "amount_label"
            and not text[found[-1].end : start].strip()
        ):
            label = found[-1].text
        found.append(
            Token(kind, words.replace("\t", " "), row, start, end, line.x(start), line.x(end), label)
        )
        position = max(end, start + 1)
    return found


def _undashed(text: str, start: int) -> tuple[str, int] | None:
    match = re.compile(r"(\d{2,7})([ \ufffd?]?)(\d\d)\2(\d)(?![\w.,%-])", re.ASCII).match(text, start)
    if match and sum(i * int(digit) for i, digit in enumerate(reversed(match[1] + match[3]), 1)) % 10 == int(
        match[4]
    ):
        return f"{match[1]}-{match[3]}-{match[4]}", match.end()
    return None


def is_sentence(text: str) -> bool:
    return len(_FUNCTION_WORDS.findall(re.sub(r"\([^()]*\)", "", text))) >= 2
