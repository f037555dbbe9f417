"""Plants for tests, written as the CSV a user would write."""

import csv
import io
from pathlib import Path
from textwrap import dedent

from common.months import Month
from compliance.core.status import Standing
from plantfile.core.demo import FOLDER as BOAT_PLANT_FOLDER
from plantfile.core.read import read_tables
from plantfile.core.sources import tables_in
from tests.pages import submit

DATA = Path(__file__).parent / "data"
BOAT_PLANT = {path.stem: path.read_text(encoding="utf-8") for path in BOAT_PLANT_FOLDER.glob("*.csv")}

HEADERS = {
    "installation": "name,id,permit_number,first_month,factor_basis,report_days,warn_percent,alert_emails",
    "emission_points": "id,description,method,control_percent,gun_calibration,operator_training,overspray_flanges",
    "limits": "pollutant,tons,comparison,from_month,emission_points",
    "materials": "material,kind,effective,density,density_unit,vsr_factor,voc_percent",
    "ingredients": "material,chemical,cas,percent,effective,certified_percent,certified_document,certified_reason",
    "usage": "month,emission_point,material,quantity,unit,method,cure,note,"
    "opening_stock,purchases,closing_stock,container,container_size",
    "ssm": "date,emission_point,chemical,cas,pounds,kind,description",
    "opening_totals": "month,chemical,cas,tons",
    "chemicals": "chemical,cas,counts_as",
    "design_rates": "emission_point,kind,rate,unit",
    "blends": "material,resin,resin_lb,styrene_lb,filler_lb,counted,density,density_unit",
    "dust_sources": "name,kind,unit,pm,pm10,pm25,per,design_rate",
    "dust_activity": "dust_source,year,amount",
    "thresholds": "name,pollutant,tons,as_metal",
    "exceedances": "month,found_on,sent_on",
    "months": "month,complete",
    "answers": "question,about,answer",
}

# Chosen for mental arithmetic. By hand lay-up the resin emits 0.286 × 0.40 − 0.0529 = 0.0615 lb/lb and weighs
# 9 lb/gal. The thinner is all toluene at 7 lb/gal.
_SMALL_ROWS = {
    "installation": "Small Tubs,S-1,P-1,2026-01",
    "emission_points": "EP-1,Lay-up,manual\nEP-2,Cleaning,mass balance",
    "limits": "each HAP,10,less than\ncombined HAP,25,less than",
    "materials": "Resin,resin,2025-01-01,9,lb/gal\nThinner,cleaner,2025-01-01,7,lb/gal",
    "ingredients": "Resin,Styrene,100-42-5,35-40\nThinner,Toluene,108-88-3,100",
    "usage": "2026-01,EP-1,Resin,1000,lb\n2026-01,EP-2,Thinner,10,gal",
}


def tables(ran_before="no", **rows):
    """The small plant, new in its first month, with the rows of any table replaced."""
    files = {
        name: f"{HEADERS[name]}\n{dedent(text).strip()}\n" for name, text in (_SMALL_ROWS | rows).items()
    }
    header, *rows = csv.reader(io.StringIO(files["installation"]))
    said = [[*row, *[""] * (len(header) - len(row)), ran_before] for row in rows if row]
    csv.writer(text := io.StringIO(), lineterminator="\n").writerows([[*header, "ran_before"], *said])
    return files | {"installation": text.getvalue()}


def december_only(chemical, tons):
    """Opening totals of the small plant, had it emitted nothing before December 2025."""
    return "\n".join(f"2025-{n:02},{chemical},,{tons if n == 12 else 0}" for n in range(2, 13))


SMALL_PLANT = tables()


def read(files):
    return read_tables(
        tables_in(
            (f"{name}.csv", text if isinstance(text, bytes) else text.encode())
            for name, text in files.items()
        )
    )


def plant(**rows):
    return read(tables(**rows)).plant


def standing(month="2026-01", **rows):
    return Standing(plant(**rows), Month.parse(month))


def store(files):
    from plantfile.services.importing import import_plant

    return import_plant(read(files).plant).installation


def write(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def pounds(tally):
    return {hap.name: tally.pounds(hap) for hap in tally.haps}


def stored_standing(installation, month="2026-01"):
    from compliance.services.loading import load_plant

    installation.refresh_from_db()
    return Standing(load_plant(installation), Month.parse(month))


def sign(client, installation, *months):
    for month in months:
        submit(client, installation.url("sign-off", month))
