"""Keeps a database, a plant file and a backup as this release writes them: `uv run python -m tests.releases.keep`.

Run it once for each release that changes a stored format. What an earlier release wrote is never made again.
"""

import gzip
import os
import tempfile
from datetime import UTC, date, datetime
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path
from unittest.mock import patch

import time_machine

from hapledger.cli import main
from hapledger.database import open_database
from tests.plants import sign, store, tables

PASSWORD = "long enough words"
TOKEN_DIGITS = "0" * 64
DOCUMENT = bytes(range(256))


def plant_file(gallons_of_thinner):
    installation = """name,id,permit_number,first_month,report_days,report_to,alert_emails,time_zone
Tübs & Tanks,S-1,P-1,2026-01,15,Air Program,plant@example.com,America/Chicago
"""
    return tables(
        limits="each HAP,10,less than\ncombined HAP,25,less than\nStyrene,5,at most,2026-02,EP-1",
        chemicals="Solvent 9,,not a HAP",
        materials="""
            Resin,resin,2025-01-01,9,lb/gal
            Resin,resin,2026-03-01,9,lb/gal
            Thinner,cleaner,2025-01-01,7,lb/gal,,100
            MEKP,catalyst,2025-01-01
        """,
        ingredients="""
            Resin,Styrene,100-42-5,35-40,2025-01-01
            Resin,Styrene,100-42-5,35-45,2026-03-01,40,Lot 7,Certified by the supplier
            Thinner,Toluene,108-88-3,100
            MEKP,Dimethyl phthalate,131-11-3,40
            MEKP,Solvent 9,,10
        """,
        blends="Mix,Resin,90,10,150,mix,15,lb/gal",
        usage=f"""
            2026-01,EP-1,Resin,,gal,,,,2.5,10,4,drum,55
            2026-01,EP-1,Mix,1000,lb
            2026-01,EP-1,MEKP,2,% of resin
            2026-01,EP-2,Thinner,{gallons_of_thinner},gal
            2026-02,EP-2,Thinner,21000,lb,,,Stripping a mold
        """,
        ssm="2026-02-03,EP-1,Styrene,100-42-5,5,malfunction,A hose burst",
        opening_totals="2025-12,Styrene,100-42-5,1",
        design_rates="EP-1,resin,100,lb",
        dust_sources="Grinding,grinding,lb,2,1,0.5,1000,10",
        dust_activity="Grinding,2026,3000",
        thresholds="Local level,Styrene,3",
    ) | {"installation": installation}


def fill_every_table():
    from accounts.models import User
    from api.services.tokens import make_token
    from compliance.services.cases import mark_filed
    from datasheets.services import hold
    from documents.services import attach
    from installations.actor import acting
    from mail.models import MailSettings
    from tests.api.programs import Program, line
    from tests.intake.test_importing import go_on, preview
    from tests.planning.plants import save_scenario

    plant, user = store(plant_file(9)), User.objects.create_user("approver", password=PASSWORD)
    plant.members.create(user=user, role="approver")
    with patch("secrets.token_hex", return_value=TOKEN_DIGITS):
        program = Program(make_token(user, "ERP"))
    browser = signed_in(user)
    sign(browser, plant, "2026-01")
    with acting(name="approver", reason="A gallon was left out.", agrees_to_amend=lambda *_: True):
        store(plant_file(10))
    go_on(browser, preview(browser, plant, "Month,EP,Material,Qty,Unit\nMar-26,EP-1,Resin,1000,lb"))
    program.add(line())
    mark_filed(
        plant.cases.first(), date(2026, 3, 9), "certified mail", "A mold was stripped.", "Another cleaner."
    )
    attach(plant, "permit", "permit.pdf", DOCUMENT)
    hold(plant, "sheet.txt", b"Styrene 100-42-5 30-35")
    save_scenario(plant, "Half as much again", "2026-01", "production", material="Resin", amount=50)
    plant.plan.create(month="2026-05", pounds=Decimal(2000))
    MailSettings.objects.create(sender="ledger@example.com")


def signed_in(user):
    from django.conf import settings
    from django.test import Client

    settings.ALLOWED_HOSTS = ["testserver"]
    browser = Client()
    assert browser.post("/sign-in/", {"username": user.username, "password": PASSWORD}).status_code == 302
    return browser


def keep(folder):
    folder.mkdir()
    with tempfile.TemporaryDirectory() as data, time_machine.travel(datetime(2026, 4, 3, 15, tzinfo=UTC)):
        os.environ |= {"HAPLEDGER_DATA": data, "DATABASE_URL": ""}
        open_database()
        from django.db import connection

        fill_every_table()
        main(["export", "--installation", "S-1", "--output", str(folder / "plant.xlsx")])
        main(["backup", str(folder / "backup.zip")])
        connection.close()
        (folder / "hapledger.sqlite3.gz").write_bytes(
            gzip.compress(Path(data, "hapledger.sqlite3").read_bytes())
        )


if __name__ == "__main__":
    keep(Path(__file__).parent / version("hapledger"))
