"""A plant with every awkward case, under both rules and every one of their tests, from January to April 2026."""

from tests.plants import read

_EACH_MONTH = """BOAT,Hull,9000,lb
BOAT,Hull,120,gal,,covered after roll-out
BOAT,Filled,3000,lb
BOAT,Mix,200,gal
BOAT,Hull,700,lb,infusion
BOAT,Skin,300,lb
BOAT,Mold,400,kg,atomized
GEL,White,900,lb
GEL,Patch,5,lb
GEL,Clear,20,gal
BOAT,Flush,10,gal
BOAT,Glue,40,lb
TUBS,Tank,5000,lb
TUBS,Tank,800,lb,manual
TUBS,Tank,600,lb,filament
TUBS,Waxed,2000,lb,atomized
TUBS,Waxed,500,lb,filament
TUBS,Waxed,900,lb,manual,covered without roll-out
TUBS,Mix,1000,lb,atomized
TUBS,Mold,300,lb,manual
TUBS,White,700,lb,gelcoat atomized
TUBS,Clear,100,lb,gelcoat non-atomized
TUBS,Flush,2,gal"""
USAGE = [
    *(f"2026-0{n},{line}" for n in (1, 2, 3) for line in _EACH_MONTH.splitlines()),
    *(f"2026-04,{line}" for line in _EACH_MONTH.splitlines()[::2]),
    "2026-04,GEL,Clear,0,gal",
]
LIMITS = """VVVV averaging,,BOAT;GEL
VVVV compliant materials,Mold;Clear,BOAT;GEL
VVVV filled resins,Mix,BOAT
VVVV repair gelcoat,,BOAT;GEL
VVVV skin coat,,BOAT;GEL
VVVV flushing solvent,,BOAT
VVVV carpet adhesive
WWWW a,Clear;Mix,TUBS
WWWW b,Mold;White,TUBS
WWWW c,,TUBS
WWWW d,Tank,TUBS
WWWW cleaners,,TUBS"""
TABLES = {
    "installation": "name,id,permit_number,first_month,ran_before\nYard,Y-1,P-1,2026-01,no",
    "emission_points": """id,description,method,effective,control_percent
BOAT,Hulls,non-atomized
GEL,Booth,gelcoat atomized
TUBS,Tubs,non-atomized,,10
TUBS,Tubs,non-atomized,2026-03-01,25""",
    "materials": """material,kind,class,effective,density,density_unit,vsr_factor,filler_percent
Hull,resin,production,2025-01-01,9,lb/gal
Hull,resin,production,2026-03-01,9.2,lb/gal
Filled,resin,production,,,,,30
Skin,resin,skin coat
Mold,resin,tooling
Tank,resin,corrosion-resistant
Waxed,resin,production,,,,0.4
White,gelcoat,white
Patch,gelcoat,repair
Clear,gelcoat,clear,,8.8,lb/gal
Flush,cleaner,equipment flushing,,7,lb/gal
Glue,adhesive,carpet and fabric
Odd,resin""",
    "ingredients": """material,chemical,cas,percent,effective
Hull,Styrene,100-42-5,30-34,2025-01-01
Hull,Styrene,100-42-5,32,2026-03-01
Hull,Toluene,108-88-3,0.5,2026-03-01
Filled,Styrene,100-42-5,38
Skin,Styrene,100-42-5,45
Mold,Styrene,100-42-5,36
Tank,Styrene,100-42-5,46.4
Waxed,Styrene,100-42-5,35
White,Styrene,100-42-5,28.9
White,Methyl methacrylate,80-62-6,4.1
White,Cobalt 2-ethylhexanoate,136-52-7,0.2
Patch,Styrene,100-42-5,40
Clear,Styrene,100-42-5,44
Flush,Acetone,67-64-1,90
Flush,Toluene,108-88-3,3
Glue,Acetone,67-64-1,60
Glue,VM&P naphtha,8032-32-4,20
Odd,Styrene,100-42-5,35""",
    "factors": "method,pollutant,factor,unit,source\ninfusion,Styrene,1,% of the chemical,Condition 4",
    "blends": "material,resin,resin_lb,styrene_lb,filler_lb,counted,density,density_unit\n"
    "Mix,Hull,100,5,50,mix,12,lb/gal",
}


def files(usage=USAGE, limits=LIMITS, **tables):
    header = "month,emission_point,material,quantity,unit,method,cure"
    rows = {
        "usage": "\n".join([header, *usage]),
        "limits": f"measure,materials,emission_points,pollutant,tons,comparison\n{limits}",
    }
    return TABLES | rows | tables


def yard(**changes):
    return read(files(**changes)).plant
