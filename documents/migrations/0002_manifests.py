from django.db import migrations, models

import common.web.columns


class Migration(migrations.Migration):
    dependencies = [
        ("documents", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="document",
            name="manifest",
            field=models.TextField(blank=True, default=""),
        ),
        migrations.AddField(
            model_name="document",
            name="month",
            field=common.web.columns.MonthField(null=True),
        ),
    ]
