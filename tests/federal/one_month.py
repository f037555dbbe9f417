"""Plant files for the pages of the federal rules. All is used in January 2026, and the months after it are idle."""

POINTS = """id,description,method
EP-1,Lamination,non-atomized
EP-2,Gelcoat booth,gelcoat atomized
EP-3,Hand lay-up,manual
EP-4,Closed molds,enclosed casting
"""
# By name: kind, class, and percent of styrene.
MATERIALS = {
    "Hull resin": ("resin", "production", 34),
    "Blue gelcoat": ("gelcoat", "pigmented", 36),
    "Patch gelcoat": ("gelcoat", "repair", 45),
    "Tub resin": ("resin", "production", 36),
    "Rich resin": ("resin", "production", 38.6),
    "White gelcoat": ("gelcoat", "white", 32),
    "Odd resin": ("resin", "", 30),
}
# Point values 42.68 and 179.96 kg/Mg, against 46 and 159.
BOATS = ("EP-1,Hull resin,100000,kg", "EP-2,Blue gelcoat,10000,kg")
# 80.04 and 284.80 lb/ton, against 88 and 267.
TUBS = ("EP-1,Tub resin,100,ton", "EP-2,White gelcoat,10,ton")


def yard(rules="", usage=BOATS, limits="combined HAP,99,at most", months=11, more=()):
    idle = [
        f"2026-{n:02},{','.join(line.split(',')[:2])},0,kg" for n in range(2, months + 1) for line in usage
    ]
    entered = {tuple(line.split(",")[:3]) for line in more}
    lines = [
        *(f"2026-01,{x}" for x in usage),
        *(x for x in idle if tuple(x.split(",")[:3]) not in entered),
        *more,
    ]
    used = {name: each for name, each in MATERIALS.items() if any(name in line for line in lines)}
    return {
        "installation": f"name,id,permit_number,first_month,ran_before,rules\nYard,Y-1,P-1,2026-01,no,{rules}",
        "emission_points": POINTS,
        "limits": f"pollutant,tons,comparison,emission_points\n{limits}",
        "materials": "material,kind,class\n" + "\n".join(f"{x},{k},{c}" for x, (k, c, _) in used.items()),
        "ingredients": "material,chemical,cas,percent\n"
        + "\n".join(f"{name},Styrene,100-42-5,{each[2]}" for name, each in used.items()),
        "usage": "\n".join(["month,emission_point,material,quantity,unit", *lines]),
    }
