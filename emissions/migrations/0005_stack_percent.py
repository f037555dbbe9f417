from django.db import migrations

import common.web.columns


class Migration(migrations.Migration):
    dependencies = [
        ("emissions", "0004_permits"),
    ]

    operations = [
        migrations.AddField(
            model_name="emissionpoint",
            name="stack_percent",
            field=common.web.columns.ExactDecimalField(null=True, verbose_name="percent through a stack"),
        ),
    ]
