"""Answers to those doubts that no other record settles. The words are a stored format."""

from collections.abc import Container, Iterable, Mapping
from decimal import Decimal
from enum import StrEnum

from common.months import Month, month_in
from common.numbers import grouped, parse_amount, plain
from common.words import YES_OR_NO, Vocabulary

YES, NO = "yes", "no"


class Use(StrEnum):
    """What a material's chemicals count as, toward the thresholds of the Toxics Release Inventory."""

    PROCESSED = "processed"
    OTHERWISE_USED = "otherwise used"
    SOLVENTS = "solvents otherwise used"  # and the rest processed


USES = Vocabulary("use", {each.value: each for each in Use})


class Asked(StrEnum):
    LAPSED = (
        "times lapsed"  # about something once vouched for, so that an older file cannot vouch for it again
    )
    FULL_CONTROL = "100% control"  # about a point
    MIX_DENSITY = "mix density"  # about a blend; the answer is the lb/gal, so it lapses when that changes
    UNIT = "unit is right"  # about a line
    OUTSIDE_RULE = "outside the federal rule"  # about a method, a point and a material that it cannot rate
    OPENING_POINTS = "opening totals count"  # about the points that a limit names
    OPENING_VOC = "other opening VOC"  # the answer is tons a month
    EARLIER_AMOUNT = (
        "earlier amount"  # about a month before the first, and what a limit counts; the answer is that
    )

    EXISTING_PLANT = "built by August 2, 2001"  # subpart WWWW's 100 tons bind only a newer one
    TRI_USE = "TRI use"  # about a material; the answer is a `Use`
    TRI_LISTED = "TRI lists it"  # about a chemical, by its CAS number or else its name
    TRI_WASTE = "TRI other waste"  # about a year and a chemical; the answer is pounds

    @property
    def is_about_material(self) -> bool:
        return self in (Asked.MIX_DENSITY, Asked.TRI_USE)

    @property
    def is_about_chemical(self) -> bool:
        return self in (Asked.TRI_LISTED, Asked.TRI_WASTE)

    def in_words(self, about: str) -> str:
        return _WORDS[self].format(about)

    def as_answered(self, about: str, answer: str) -> str:
        when, _, what = about.partition("; ")
        month = month_in(when)
        if self is Asked.LAPSED:
            return f"It is no longer on record that {about}."
        if month and self is Asked.UNIT and answer == YES:
            point, _, material = what.partition("; ")
            return f"The unit of {material} at {point} in {month.name} is right."
        if month and self is Asked.EARLIER_AMOUNT:
            counted, is_cap, rule = what.rpartition(", beyond ")
            if is_cap and not Decimal(answer):
                return f"{counted} was {rule} in {month.name}."
            counted, is_total, unit = what.rpartition(", in ")
            if is_total and not is_cap:
                unit = unit.removesuffix("s") if Decimal(answer) == 1 else unit
                return f"{counted} came to {grouped(Decimal(answer))} {unit} in {month.name}."
        return f"{self.in_words(about)} {answer.capitalize()}."

    def is_about(self, about: str, points: Container[str], materials: Container[str]) -> bool:
        if self is Asked.LAPSED:
            return True
        if self in (Asked.UNIT, Asked.OUTSIDE_RULE):
            _, point, material = about.split("; ", 2)
            return point in points and material in materials
        if self is Asked.EARLIER_AMOUNT or self.is_about_chemical:
            return True
        if self.is_about_material:
            return about in materials
        return not about or all(code in points for code in about.split("; "))

    def parse(self, text: str, marks: str = ".") -> str:
        if self is Asked.TRI_USE:
            return USES.parse(text).value
        if self in (Asked.MIX_DENSITY, Asked.OPENING_VOC, Asked.EARLIER_AMOUNT, Asked.TRI_WASTE):
            return plain(parse_amount(text, "answer", marks))
        if self is Asked.LAPSED:
            return str(int(parse_amount(text, "answer", marks)))
        return YES if YES_OR_NO.parse(text) else NO


_WORDS = {
    Asked.LAPSED: "How many times has this been taken back: {}?",
    Asked.FULL_CONTROL: "Does the add-on control of {} remove 100%?",
    Asked.MIX_DENSITY: "What does a gallon of {} weigh, in pounds?",
    Asked.UNIT: "Is the unit right on this line: {}?",
    Asked.OUTSIDE_RULE: "Is this work outside the federal rule: {}?",
    Asked.OPENING_POINTS: "Do the opening totals count under the limits at {}?",
    Asked.OPENING_VOC: "How many tons of VOC besides HAPs did each month of the opening totals have?",
    Asked.EARLIER_AMOUNT: "How much was there before the first month: {}?",
    Asked.EXISTING_PLANT: "Was the plant begun on or before August 2, 2001?",
    Asked.TRI_USE: "For TRI, is {} processed or otherwise used?",
    Asked.TRI_LISTED: "Is {} on the TRI list?",
    Asked.TRI_WASTE: "How many pounds were in waste other than air, for TRI's Form A: {}?",
}
QUESTIONS = Vocabulary("question", {each.value: each for each in Asked})

Answers = Mapping[tuple[Asked, str], str]  # by what was asked, and about what


def points_named(codes: Iterable[str]) -> str:
    return "; ".join(sorted(codes))


def line_named(month: Month, point: str, material: str) -> str:
    return f"{month}; {point}; {material}"


def work_named(method: str, point: str, material: str) -> str:
    return f"{method.replace(';', ',')}; {point}; {material}"


def said_complete(month: Month) -> str:
    return f"{month.name} is complete"


def times_lapsed(answers: Answers, about: str) -> int:
    return int(answers.get((Asked.LAPSED, about), 0))
