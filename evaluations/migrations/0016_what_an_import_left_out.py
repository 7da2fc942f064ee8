from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0015_bandwidth_and_power_transfer"),
    ]

    operations = [
        migrations.AddField(
            model_name="fileimport",
            name="dismissed",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="fileimport",
            name="source_names",
            field=models.JSONField(default=list),
        ),
    ]
