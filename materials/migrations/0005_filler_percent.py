from django.db import migrations

import common.web.columns


class Migration(migrations.Migration):
    dependencies = [
        ("materials", "0004_permits"),
    ]

    operations = [
        migrations.AddField(
            model_name="material",
            name="filler_percent",
            field=common.web.columns.ExactDecimalField(null=True, verbose_name="filler percent"),
        ),
    ]
