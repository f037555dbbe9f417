from pathlib import Path

RELEASED = Path(__file__).parents[1] / "releases" / "0.1.0" / "backup.zip"

# A later release, with a data migration and then a change to the table that it wrote to.
LATER = """
from django.db import migrations, models
from django.db.migrations.loader import MigrationLoader

def add_a_line(apps, editor):
    for line in list(apps.get_model("emissions", "UsageLine").objects.filter(note="Stripping a mold")):
        line.pk, line.note = None, "Added by a migration"
        line.save()

def with_later_ones(loader, load=MigrationLoader.load_disk):
    load(loader)
    last = max(key for key in loader.disk_migrations if key[0] == "emissions")
    for name, operation in {
        "9001_data": migrations.RunPython(add_a_line),
        "9002_column": migrations.AddField("usageline", "later", models.TextField(default="")),
    }.items():
        migration = migrations.Migration(name, "emissions")
        migration.dependencies, migration.operations = [last], [operation]
        loader.disk_migrations[last := ("emissions", name)] = migration

MigrationLoader.load_disk = with_later_ones
"""


def test_data_migrations_run_on_the_restored_rows(python):
    done = python(f"""{LATER}
from emissions.models import UsageLine
from hapledger.cli import main
assert main(["restore", {str(RELEASED)!r}]) == 0
print([str(each.quantity) for each in UsageLine.objects.filter(note="Added by a migration")])
""")
    assert done.stdout.endswith("['21000']\n"), done.stderr
