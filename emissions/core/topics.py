"""What a doubt can be about. The topic decides how it is answered."""

from enum import StrEnum


class Topic(StrEnum):
    UNFINISHED = "unfinished month"
    RUNNING = "running month"
    ABSENT_LINE = "absent line"
    UNIT = "unit"
    EARLIER_MONTHS = "earlier months"
    INGREDIENT = "ingredient"
    STYRENE = "low styrene"
    FRACTIONS = "fractions"
    CERTIFIED = "certified value"
    FUTURE_SDS = "future SDS"
    DENSITY = "density"
    MIX_DENSITY = "mix density"
    KIND = "resin or gelcoat"
    CONTROL = "full control"
    OUTSIDE_LIMITS = "point outside limits"
    OPENING_POINTS = "opening totals at points"
    VOC_CONTENT = "VOC content"
    LOW_VOC = "low VOC content"
    VOC_RANGES = "VOC content within ranges"
    OPENING_VOC = "opening VOC"
    CLASS = "class"
    NO_DENSITY = "no density"
    OPERATION = "days and hours"
    UNDATED = "undated lines"
    EARLIER_AMOUNT = "earlier amount"
    NOT_RATED = "not rated by a rule"
    NEW_PLANT = "new or existing plant"

    @property
    def is_about_voc(self) -> bool:
        return self in (Topic.VOC_CONTENT, Topic.LOW_VOC, Topic.VOC_RANGES, Topic.OPENING_VOC)
