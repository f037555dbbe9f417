"""What a plant file says in answer to doubts: ran_before, and the months and answers tables."""

from collections.abc import Collection
from functools import partial

from common.months import Month, has_ended, month_in
from common.tables.row import Row
from common.words import NOTE_LENGTH, YES_OR_NO
from emissions.core.answers import QUESTIONS, Answers, Asked, line_named, points_named, work_named
from emissions.core.records import Point
from materials.core.sds import Material
from plantfile.core import layouts
from plantfile.core.names import Names
from plantfile.core.sources import Tables


def read_ran_before(tables: Tables) -> bool | None:
    return tables.installation.optional("ran_before", YES_OR_NO.parse) if tables.installation else None


def read_months(tables: Tables, entered: Collection[Month]) -> dict[Month, bool]:
    marks: dict[Month, bool] = {}
    for row in tables.rows(layouts.MONTHS):
        month, complete = row.value("month", Month.parse), row.optional("complete", YES_OR_NO.parse)
        if month is None or complete is None:
            continue
        if marks.setdefault(month, complete) != complete:
            row.fault("complete", f"An earlier row says the opposite of {month.name}.", "Keep one.")
        elif complete and not (month in entered and has_ended(month)):
            why = "has not ended" if month in entered else "has no usage line"
            tables.findings.warnings.append(
                f"{row.place()}: {month.name} {why}, so it is not taken as complete."
            )
    return {month: complete and has_ended(month) for month, complete in marks.items() if month in entered}


def read_answers(tables: Tables, points: Names[Point], materials: Names[Material]) -> Answers:
    answers: dict[tuple[Asked, str], str] = {}
    for row in tables.rows(layouts.ANSWERS):
        if asked := row.value("question", QUESTIONS.parse):
            about = _about(row, asked, points, materials)
            answer = row.value("answer", partial(asked.parse, marks=row.decimal_marks))
            if row.sound and answer and answers.setdefault((asked, about), answer) != answer:
                row.fault("answer", "An earlier row gives another answer to this.", "Keep one.")
    return answers


def _about(row: Row, asked: Asked, points: Names[Point], materials: Names[Material]) -> str:
    if asked in (Asked.OPENING_VOC, Asked.EXISTING_PLANT):
        return ""
    if asked is Asked.LAPSED:
        return row.text("about", NOTE_LENGTH)
    if asked is Asked.OUTSIDE_RULE:
        method, code, name = [*map(str.strip, row.text("about", NOTE_LENGTH).split(";", 2)), "", ""][:3]
        if not (method and code and name):
            row.fault("about", "This does not name the work.", "Write it like open casting; EP-1; Resin.")
            return ""
        point, material = points.find(row, "about", code), materials.find(row, "about", name)
        return work_named(method, point.code, material.name) if point and material else ""
    if asked is Asked.EARLIER_AMOUNT:
        when, _, what = (each.strip() for each in row.text("about", NOTE_LENGTH).partition(";"))
        if not ((month := month_in(when)) and what):
            remedy = "Write it like 2024-12; Usage of resin, in lb."
            row.fault("about", "This does not name a month and what a limit counts.", remedy)
        return f"{month}; {what}"
    if asked is Asked.UNIT:
        when, code, name = [*map(str.strip, row.text("about", NOTE_LENGTH).split(";", 2)), "", ""][:3]
        if not ((month := month_in(when)) and code and name):
            row.fault("about", "This does not name a line.", "Write it like 2025-01; EP-1; Resin.")
            return ""
        point, material = points.find(row, "about", code), materials.find(row, "about", name)
        return line_named(month, point.code, material.name) if point and material else ""
    if asked.is_about_material:
        return found_material.name if (found_material := materials.find(row, "about")) else ""
    if asked.is_about_chemical:
        about = row.text("about", NOTE_LENGTH)
        if asked is Asked.TRI_WASTE:
            year, _, chemical = (each.strip() for each in about.partition(";"))
            about = f"{year}; {chemical}" if len(year) == 4 and year.isdigit() and chemical else ""
        if not about:
            like = "2025; 100-42-5" if asked is Asked.TRI_WASTE else "100-42-5"
            row.fault("about", "This does not say what the answer is about.", f"Write it like {like}.")
        return about
    found = (points.find(row, "about", code.strip()) for code in row.text("about", NOTE_LENGTH).split(";"))
    return points_named(point.code for point in found if point)
