import django.db.models.deletion
import django.db.models.functions.comparison
import django.db.models.lookups
from django.db import migrations, models

import evaluations.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0008_assessors_and_admin_log"),
    ]

    operations = [
        migrations.CreateModel(
            name="Antenna",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("name", evaluations.models.fields.NameField(max_length=120)),
                (
                    "gain_dbi",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Antenna gain (dBi)"),
                ),
                (
                    "distance_mm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Head and body distance (mm)"
                    ),
                ),
                (
                    "extremity_distance_mm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Extremity distance (mm)"
                    ),
                ),
                (
                    "positions_mm",
                    evaluations.models.fields.NamedFiguresField(
                        blank=True, max_length=2000, verbose_name="Faces and edges (mm)"
                    ),
                ),
                (
                    "sar_1g_w_kg",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Reported 1-g SAR (W/kg)"
                    ),
                ),
                (
                    "sar_10g_w_kg",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Reported 10-g SAR (W/kg)"
                    ),
                ),
                (
                    "position_sar_w_kg",
                    evaluations.models.fields.NamedFiguresField(
                        blank=True, max_length=2000, verbose_name="Reported 1-g SAR by position (W/kg)"
                    ),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PeakSeparation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", evaluations.models.fields.NameField(blank=True, max_length=120)),
                (
                    "peak_separation_mm",
                    evaluations.models.fields.FigureField(
                        max_length=80, verbose_name="Distance between the SAR peaks (mm)"
                    ),
                ),
            ],
            options={
                "verbose_name": "distance between SAR peaks",
                "verbose_name_plural": "distances between SAR peaks",
                "ordering": ("id",),
            },
        ),
        migrations.AddField(
            model_name="channel",
            name="antenna_port",
            field=evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="Antenna"),
        ),
        migrations.AddField(
            model_name="mode",
            name="cellular_band",
            field=evaluations.models.fields.NameField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="mode",
            name="directional_gain_dbi",
            field=evaluations.models.fields.FigureField(
                blank=True, max_length=80, verbose_name="Declared directional gain (dBi)"
            ),
        ),
        migrations.AddField(
            model_name="mode",
            name="eirp_limit_dbm",
            field=evaluations.models.fields.FigureField(
                blank=True, max_length=80, verbose_name="Band's EIRP limit (dBm)"
            ),
        ),
        migrations.AddField(
            model_name="mode",
            name="mimo",
            field=models.CharField(
                blank=True,
                choices=[
                    ("correlated", "correlated"),
                    ("uncorrelated", "uncorrelated"),
                    ("cdd", "cdd"),
                    ("multiplexing", "multiplexing"),
                    ("diversity", "diversity"),
                ],
                max_length=20,
                verbose_name="Signals",
            ),
        ),
        migrations.AddField(
            model_name="mode",
            name="streams",
            field=evaluations.models.fields.FigureField(
                blank=True, max_length=80, verbose_name="Lowest number of spatial streams (streams)"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="antenna_list_dbi",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True, help_text="PCB=2; Panel=9", max_length=2000, verbose_name="Alternative antennas (dBi)"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="at_highest_gain",
            field=models.BooleanField(
                default=False, verbose_name="It has no antenna, and is evaluated at its highest gain"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="position_sar_w_kg",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True, help_text="back=1.12", max_length=2000, verbose_name="Reported 1-g SAR by position (W/kg)"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="positions_mm",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True, help_text="back=5; top=120", max_length=2000, verbose_name="Faces and edges (mm)"
            ),
        ),
        migrations.AddConstraint(
            model_name="mode",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("streams", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("streams", models.Value("")),
                                models.FloatField(),
                            ),
                            1.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("streams", models.Value("")),
                                models.FloatField(),
                            ),
                            64,
                        ),
                    ),
                    _connector="OR",
                ),
                name="mode_streams_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="mode",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("directional_gain_dbi", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("directional_gain_dbi", models.Value("")),
                                models.FloatField(),
                            ),
                            -100.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("directional_gain_dbi", models.Value("")),
                                models.FloatField(),
                            ),
                            100,
                        ),
                    ),
                    _connector="OR",
                ),
                name="mode_directional_gain_dbi_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="mode",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("eirp_limit_dbm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("eirp_limit_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            -200.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("eirp_limit_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            90,
                        ),
                    ),
                    _connector="OR",
                ),
                name="mode_eirp_limit_dbm_bounds",
            ),
        ),
        migrations.AddField(
            model_name="antenna",
            name="radio",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="antennas", to="evaluations.radio"
            ),
        ),
        migrations.AddField(
            model_name="peakseparation",
            name="device",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="separations", to="evaluations.device"
            ),
        ),
        migrations.AddField(
            model_name="peakseparation",
            name="one",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="evaluations.radio"
            ),
        ),
        migrations.AddField(
            model_name="peakseparation",
            name="other",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="+", to="evaluations.radio"
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.UniqueConstraint(fields=("radio", "name"), name="antenna_name_once"),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("gain_dbi", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("gain_dbi", models.Value("")),
                                models.FloatField(),
                            ),
                            -100.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("gain_dbi", models.Value("")),
                                models.FloatField(),
                            ),
                            100,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_gain_dbi_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("distance_mm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            10000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("extremity_distance_mm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("extremity_distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("extremity_distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            10000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_extremity_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("sar_1g_w_kg", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("sar_1g_w_kg", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("sar_1g_w_kg", models.Value("")),
                                models.FloatField(),
                            ),
                            1000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_sar_1g_w_kg_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("sar_10g_w_kg", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("sar_10g_w_kg", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("sar_10g_w_kg", models.Value("")),
                                models.FloatField(),
                            ),
                            1000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_sar_10g_w_kg_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="peakseparation",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("peak_separation_mm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("peak_separation_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("peak_separation_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            10000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="separation_peak_separation_mm_bounds",
            ),
        ),
    ]
