import django.db.models.deletion
import django.db.models.functions.comparison
import django.db.models.lookups
from django.db import migrations, models

import evaluations.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0027_done_requests"),
    ]

    operations = [
        migrations.CreateModel(
            name="Coil",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("name", evaluations.models.fields.NameField(max_length=120)),
                (
                    "power_transfer",
                    evaluations.models.fields.NameField(
                        blank=True,
                        choices=[("no", "No"), ("yes", "Yes")],
                        max_length=3,
                        verbose_name="It transfers power",
                    ),
                ),
                (
                    "coil_power_w",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Output power of the coil (W)"
                    ),
                ),
                (
                    "client_touches",
                    evaluations.models.fields.NameField(
                        blank=True,
                        choices=[("no", "No"), ("yes", "Yes")],
                        max_length=3,
                        verbose_name="The client touches the charger",
                    ),
                ),
                (
                    "distance_mm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Separation from people (mm)"
                    ),
                ),
                (
                    "fcc_inquiry",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=120, verbose_name="Answered FCC inquiry"
                    ),
                ),
                (
                    "with_all_coils",
                    models.BooleanField(default=False, verbose_name="Measured with all coils at full load"),
                ),
                ("probe", evaluations.models.fields.NameField(blank=True, max_length=120)),
                (
                    "probe_size_mm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Size of the probe (mm)"
                    ),
                ),
                (
                    "probe_calibrated",
                    evaluations.models.fields.NameField(
                        blank=True, help_text="2026-03-31", max_length=120, verbose_name="Calibration date of the probe"
                    ),
                ),
                (
                    "uncertainty",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=120, verbose_name="Measurement uncertainty"
                    ),
                ),
                ("housing", evaluations.models.fields.NameField(blank=True, max_length=120)),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Housing",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("name", evaluations.models.fields.NameField(max_length=120)),
                ("fcc_id", evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="FCC ID")),
                (
                    "ised_number",
                    evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="ISED number (IC)"),
                ),
                (
                    "pmn",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=120, verbose_name="Marketing name (PMN)"
                    ),
                ),
                (
                    "hvin",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=120, verbose_name="Hardware version (HVIN)"
                    ),
                ),
                ("model", evaluations.models.fields.NameField(blank=True, max_length=120)),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("frequency_mhz", evaluations.models.fields.FigureField(max_length=80, verbose_name="Frequency (MHz)")),
                (
                    "probe_position",
                    evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="Position"),
                ),
                ("load", evaluations.models.fields.NameField(blank=True, max_length=120)),
                (
                    "probe_distance_mm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Probe distance (mm)"
                    ),
                ),
                (
                    "e_v_m",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Electric field (V/m)"
                    ),
                ),
                (
                    "h_a_m",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Magnetic field (A/m)"
                    ),
                ),
                (
                    "b_ut",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Flux density (µT)"),
                ),
                (
                    "h_dbua_m",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Magnetic field level (dBµA/m)"
                    ),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="antenna",
            name="cable_loss_db",
            field=evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Cable loss (dB)"),
        ),
        migrations.AddField(
            model_name="device",
            name="body_name",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Own name for the head and body exposure"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="extremity_name",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Own name for the extremity exposure"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="cable_loss_db",
            field=evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Cable loss (dB)"),
        ),
        migrations.AddField(
            model_name="radio",
            name="density_report",
            field=evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="Power density report"),
        ),
        migrations.AddField(
            model_name="radio",
            name="density_w_m2",
            field=evaluations.models.fields.FigureField(
                blank=True, max_length=80, verbose_name="Reported power density (W/m²)"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="eirp_as_power",
            field=models.BooleanField(default=False, verbose_name="The radiated power stands for the power"),
        ),
        migrations.AddField(
            model_name="radio",
            name="housing",
            field=evaluations.models.fields.NameField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="radio",
            name="option_distance_mm",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True, help_text="Panel=400", max_length=2000, verbose_name="Distance by alternative antenna (mm)"
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="option_loss_db",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True,
                help_text="Panel=1.5",
                max_length=2000,
                verbose_name="Cable loss by alternative antenna (dB)",
            ),
        ),
        migrations.AddField(
            model_name="radio",
            name="option_reduction_db",
            field=evaluations.models.fields.NamedFiguresField(
                blank=True,
                help_text="Panel=3",
                max_length=2000,
                verbose_name="Power reduction by alternative antenna (dB)",
            ),
        ),
        migrations.AlterField(
            model_name="transmitgroup",
            name="radios",
            field=models.ManyToManyField(blank=True, related_name="+", to="evaluations.radio"),
        ),
        migrations.AddConstraint(
            model_name="antenna",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("cable_loss_db", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("cable_loss_db", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("cable_loss_db", models.Value("")),
                                models.FloatField(),
                            ),
                            100,
                        ),
                    ),
                    _connector="OR",
                ),
                name="antenna_cable_loss_db_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("cable_loss_db", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("cable_loss_db", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("cable_loss_db", models.Value("")),
                                models.FloatField(),
                            ),
                            100,
                        ),
                    ),
                    _connector="OR",
                ),
                name="radio_cable_loss_db_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("density_w_m2", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("density_w_m2", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("density_w_m2", models.Value("")),
                                models.FloatField(),
                            ),
                            100000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="radio_density_w_m2_bounds",
            ),
        ),
        migrations.AddField(
            model_name="coil",
            name="device",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="coils", to="evaluations.device"
            ),
        ),
        migrations.AddField(
            model_name="transmitgroup",
            name="coils",
            field=models.ManyToManyField(blank=True, related_name="+", to="evaluations.coil"),
        ),
        migrations.AddField(
            model_name="housing",
            name="device",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="housings", to="evaluations.device"
            ),
        ),
        migrations.AddField(
            model_name="reading",
            name="coil",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="readings", to="evaluations.coil"
            ),
        ),
        migrations.AddConstraint(
            model_name="coil",
            constraint=models.UniqueConstraint(fields=("device", "name"), name="coil_name_once"),
        ),
        migrations.AddConstraint(
            model_name="coil",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("coil_power_w", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThan(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("coil_power_w", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("coil_power_w", models.Value("")),
                                models.FloatField(),
                            ),
                            1000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="coil_coil_power_w_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="coil",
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
                name="coil_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="coil",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("probe_size_mm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThan(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("probe_size_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("probe_size_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            10000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="coil_probe_size_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="housing",
            constraint=models.UniqueConstraint(fields=("device", "name"), name="housing_name_once"),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(("frequency_mhz", ""), _negated=True), name="reading_has_frequency"
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("frequency_mhz", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("frequency_mhz", models.Value("")),
                                models.FloatField(),
                            ),
                            0.003,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("frequency_mhz", models.Value("")),
                                models.FloatField(),
                            ),
                            300000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_frequency_mhz_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("probe_distance_mm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("probe_distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("probe_distance_mm", models.Value("")),
                                models.FloatField(),
                            ),
                            10000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_probe_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("e_v_m", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("e_v_m", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("e_v_m", models.Value("")),
                                models.FloatField(),
                            ),
                            1000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_e_v_m_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("h_a_m", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("h_a_m", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("h_a_m", models.Value("")),
                                models.FloatField(),
                            ),
                            1000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_h_a_m_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("b_ut", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("b_ut", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("b_ut", models.Value("")),
                                models.FloatField(),
                            ),
                            1000000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_b_ut_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("h_dbua_m", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("h_dbua_m", models.Value("")),
                                models.FloatField(),
                            ),
                            -100.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("h_dbua_m", models.Value("")),
                                models.FloatField(),
                            ),
                            240,
                        ),
                    ),
                    _connector="OR",
                ),
                name="reading_h_dbua_m_bounds",
            ),
        ),
    ]
