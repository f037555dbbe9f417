"""A major source, from its lines. Each method has a point of its own, named after it."""

from typing import NamedTuple

from common.months import Month
from compliance.core.status import Standing
from emissions.core.methods import Method
from tests.plants import read

CAS = {"Styrene": "100-42-5", "MMA": "80-62-6", "Toluene": "108-88-3", "Acetone": "67-64-1"}


class Use(NamedTuple):
    sort: str  # a class with its kind, or a kind alone
    content: object  # percent of styrene, or percents by chemical
    method: str
    kg: object = 1000
    name: str = ""
    cure: str = ""
    suppressant: object = ""
    filler: object = ""
    months: tuple = (1,)

    @property
    def material(self):
        return self.name or f"{self.sort} {self.content}"


def table(header, rows):
    return "\n".join([header, *dict.fromkeys(",".join(f'"{cell}"' for cell in row) for row in rows)])


def files(rules, *uses, limits=(), ran_before="no", control="", **tables):
    """`limits` are more of them: a measure, and the materials and points that it names."""
    contents = [(x, x.content if isinstance(x.content, dict) else {"Styrene": x.content}) for x in uses]
    return {
        "installation": table(
            "name,id,permit_number,first_month,ran_before,rules",
            [("Works", "M-1", "P-1", "2025-01", ran_before, rules)],
        ),
        "limits": table(
            "measure,materials,emission_points,pollutant,tons,comparison",
            [("", "", "", "combined HAP", 9999, "at most"), *((*x, "", "", "") for x in limits)],
        ),
        "emission_points": table(
            "id,description,method,control_percent",
            ((x, x, x, control) for x in [*Method, *(x.method for x in uses)]),
        ),
        "materials": table(
            "material,kind,class,vsr_factor" + ",filler_percent" * any(x.filler for x in uses),
            (
                (
                    x.material,
                    *x.sort.rpartition(" ")[::-2],
                    x.suppressant,
                    *[x.filler] * any(y.filler for y in uses),
                )
                for x in uses
            ),
        ),
        "ingredients": table(
            "material,chemical,cas,percent",
            (
                (x.material, name, CAS.get(name, ""), percent)
                for x, held in contents
                for name, percent in held.items()
            ),
        ),
        "usage": table(
            "month,emission_point,material,quantity,unit,cure",
            ((f"2025-{n:02}", x.method, x.material, x.kg, "kg", x.cure) for x in uses for n in x.months),
        ),
    } | tables


def standing(rules, *uses, month=1, **more):
    return Standing(read(files(rules, *uses, **more)).plant, Month(2025, month))


def under(found, name):
    [condition] = [x for x in found.conditions if x.limit.measure_name == name]
    return condition


def figures(found, name):
    """By group: its value and its amount."""
    return {
        str(x.hap): (round(float(x.value), 2), round(float(x.amount), 2)) for x in under(found, name).checks
    }
