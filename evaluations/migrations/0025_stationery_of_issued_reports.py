from django.db import migrations, models

from ._guards import guard


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0024_company_account_email"),
    ]

    operations = [
        migrations.CreateModel(
            name="Stationery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("sha256", models.CharField(max_length=64, unique=True, verbose_name="SHA-256")),
                ("data", models.BinaryField()),
            ],
            options={
                "default_permissions": (),
            },
        ),
        guard("evaluations_stationery"),
    ]
