"""Sign-off seen from other processes: the command line, and a process that dies halfway."""

import pytest

from tests.plants import BOAT_PLANT_FOLDER, tables, write

SIGN = """
from common.months import Month
from compliance.core.status import Standing
from compliance.services.loading import load_plant
from inspection.core.facts import facts_of
from inspection.services.signing import digest_of, sign_off
from installations.models import Installation
plant, month = Installation.objects.get(), Month(2026, 1)
sign_off(plant, month, digest_of(facts_of(Standing(load_plant(plant), month))))
"""
DIE_AFTER = """
import os
from django.db import connection
def die(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith('INSERT INTO "%s"'):
        os._exit(9)  # no rollback, no clean-up
    return result
connection.execute_wrappers.append(die)
"""
COUNT = """
from backups.schema import applied_migrations, kept_models
print({model.__name__: model.objects.count() for model in kept_models(applied_migrations())})
"""


@pytest.mark.parametrize("table", ["emissions_usageline", "alerts_alert"], ids=["early", "at the very end"])
def test_an_import_killed_halfway_leaves_nothing(python, hapledger, table):
    before = python(COUNT).stdout
    assert (
        python(
            f"{DIE_AFTER % table}\nfrom hapledger.cli import main; main(['import', {str(BOAT_PLANT_FOLDER)!r}])"
        ).returncode
        == 9
    )
    assert python(COUNT).stdout == before != ""
    assert "309 usage lines" in hapledger("import", BOAT_PLANT_FOLDER).stdout


@pytest.mark.parametrize("table", ["inspection_version", "installations_change"])
def test_a_sign_off_killed_halfway_leaves_nothing(python, hapledger, tmp_path, table):
    hapledger("import", write(tmp_path / "plant", tables()))
    before = python(COUNT).stdout
    assert python(DIE_AFTER % table + SIGN).returncode == 9
    assert python(COUNT).stdout == before != ""
    assert python(SIGN).returncode == 0


def test_an_import_needs_a_reason_for_a_signed_month_and_verify_sees_an_edit(python, hapledger, tmp_path):
    hapledger("import", write(tmp_path / "plant", tables()))
    python(SIGN)
    write(tmp_path / "plant", tables(usage="2026-01,EP-1,Resin,2000,lb"))
    refused = hapledger("import", "plant")
    assert refused.returncode == 2
    assert "quantity would go from 1,000 lb to 2,000 lb. To amend it, add --reason." in refused.stderr
    assert hapledger("import", "plant", "--reason", "Recount").returncode == 0
    sound = hapledger("verify")
    assert (sound.returncode, sound.stdout.splitlines()[0]) == (
        0,
        "Small Tubs (S-1): 2 signed versions, all as signed.",
    )
    python("from emissions.models import UsageLine; UsageLine.objects.update(quantity=1)")
    assert hapledger("verify").returncode == 3
