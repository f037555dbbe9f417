from django.db import migrations

import common.web.columns


class Migration(migrations.Migration):
    dependencies = [
        ("installations", "0004_permits"),
    ]

    operations = [
        migrations.AddField(
            model_name="installation",
            name="employees",
            field=common.web.columns.ExactDecimalField(null=True, verbose_name="number of employees"),
        ),
    ]
