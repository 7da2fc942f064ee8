import django.db.models.functions.comparison
import django.db.models.lookups
from django.db import migrations, models

import evaluations.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0014_search_index"),
    ]

    operations = [
        migrations.AddField(
            model_name="channel",
            name="bandwidth_mhz",
            field=evaluations.models.fields.FigureField(
                blank=True,
                help_text="Only where the mode's name does not give it",
                max_length=80,
                verbose_name="Bandwidth (MHz)",
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="power_transfer",
            field=evaluations.models.fields.NameField(
                blank=True,
                choices=[("no", "No"), ("yes", "Yes")],
                max_length=3,
                verbose_name="It transfers power, as a wireless charger does",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("bandwidth_mhz", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThan(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("bandwidth_mhz", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("bandwidth_mhz", models.Value("")),
                                models.FloatField(),
                            ),
                            100000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_bandwidth_mhz_bounds",
            ),
        ),
    ]
