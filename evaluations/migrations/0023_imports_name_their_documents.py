from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0022_remembered_mappings"),
    ]

    operations = [
        migrations.AddField(
            model_name="fileimport",
            name="disagreements",
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name="fileimport",
            name="is_unread",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="fileimport",
            name="sha256",
            field=models.CharField(blank=True, max_length=64, verbose_name="SHA-256"),
        ),
    ]
