import django.db.models.deletion
import django.db.models.functions.comparison
import django.db.models.lookups
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import evaluations.models.evaluation
import evaluations.models.fields
import evaluations.models.lab


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Confirmation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "key",
                    models.CharField(
                        choices=evaluations.models.lab.unconfirmed_choices,
                        max_length=60,
                        unique=True,
                        verbose_name="Value",
                    ),
                ),
                (
                    "document",
                    evaluations.models.fields.NameField(
                        help_text="The document, its edition and the page.",
                        max_length=300,
                        verbose_name="Checked against",
                    ),
                ),
                ("checked_by", evaluations.models.fields.NameField(max_length=120)),
                ("checked_on", models.DateField(default=django.utils.timezone.localdate)),
                ("recorded_by", models.TextField(editable=False)),
            ],
            options={
                "verbose_name": "confirmed value",
                "default_permissions": ("add", "delete", "view"),
            },
        ),
        migrations.CreateModel(
            name="Mode",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("name", evaluations.models.fields.NameField(blank=True, max_length=120)),
                (
                    "duty_percent",
                    evaluations.models.fields.FigureField(default="100", max_length=80, verbose_name="Duty cycle (%)"),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Device",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "fcc_id",
                    evaluations.models.fields.NameField(
                        blank=True, db_index=True, max_length=120, verbose_name="FCC ID"
                    ),
                ),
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
                ("product", evaluations.models.fields.NameField(blank=True, max_length=120)),
                ("model", evaluations.models.fields.NameField(blank=True, max_length=120)),
                ("applicant", evaluations.models.fields.NameField(blank=True, max_length=120)),
                (
                    "applicant_contact",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=500, verbose_name="Applicant's address and contact"
                    ),
                ),
                (
                    "population",
                    models.CharField(
                        choices=[("general", "General"), ("occupational", "Occupational")],
                        default="general",
                        max_length=20,
                    ),
                ),
                (
                    "never_together",
                    models.BooleanField(default=False, verbose_name="The radios never transmit together"),
                ),
                (
                    "distance_note",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=1000, verbose_name="Why these distances apply"
                    ),
                ),
                (
                    "simultaneous_note",
                    evaluations.models.fields.NameField(
                        blank=True, max_length=1000, verbose_name="Remark on simultaneous transmission"
                    ),
                ),
                ("archived", models.BooleanField(default=False)),
                ("sample", models.BooleanField(default=False, editable=False)),
                ("version", models.PositiveIntegerField(default=0, editable=False)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("fail", "Fail"),
                            ("not_covered", "Not covered"),
                            ("incomplete", "Incomplete"),
                            ("pass", "Pass"),
                        ],
                        default="incomplete",
                        editable=False,
                        max_length=20,
                    ),
                ),
                ("import_findings", models.JSONField(default=list, editable=False)),
                ("inherited_authors", models.JSONField(default=list, editable=False)),
                ("search_text", models.TextField(default="", editable=False)),
            ],
            options={
                "default_permissions": ("add", "change", "view"),
                "indexes": [models.Index(fields=["archived", "-updated_at", "-id"], name="device_list_order")],
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                ("user_name", models.TextField()),
                ("action", models.TextField()),
                ("lines", models.JSONField(default=list)),
                ("notes", models.JSONField(default=list)),
                ("version", models.PositiveIntegerField(null=True)),
                ("edits_inputs", models.BooleanField(default=False)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="changes", to="evaluations.device"
                    ),
                ),
            ],
            options={
                "verbose_name": "history entry",
                "verbose_name_plural": "history",
                "ordering": ("-id",),
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="Evaluation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("market", models.CharField(editable=False, max_length=20)),
                (
                    "rules",
                    models.CharField(
                        choices=evaluations.models.evaluation.rule_set_choices, max_length=40, verbose_name="Rule set"
                    ),
                ),
                ("active", models.BooleanField(default=True)),
                ("options", models.JSONField(blank=True, default=list)),
                ("formal", models.BooleanField(default=False, verbose_name="Formal front page")),
                ("worst_only", models.BooleanField(default=False, verbose_name="Worst channel per mode only")),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("fail", "Fail"),
                            ("not_covered", "Not covered"),
                            ("incomplete", "Incomplete"),
                            ("pass", "Pass"),
                        ],
                        default="incomplete",
                        editable=False,
                        max_length=20,
                    ),
                ),
                ("summary", models.JSONField(default=dict, editable=False)),
                ("changed_in_version", models.PositiveIntegerField(default=0, editable=False)),
                ("stamp", models.CharField(editable=False, max_length=80)),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="evaluations", to="evaluations.device"
                    ),
                ),
            ],
            options={
                "ordering": ("id",),
                "default_permissions": ("add", "change", "view"),
            },
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("submitted", models.BooleanField()),
                ("key", models.CharField(max_length=200)),
                ("pdf", models.BinaryField(default=b"")),
                ("pages_done", models.PositiveIntegerField(default=0)),
                (
                    "evaluation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="evaluations.evaluation"
                    ),
                ),
            ],
            options={
                "default_permissions": (),
            },
        ),
        migrations.CreateModel(
            name="Lab",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", evaluations.models.fields.NameField(blank=True, max_length=120)),
                ("address", models.TextField(blank=True, max_length=500)),
                ("accreditation", models.TextField(blank=True, help_text="Printed as you write it.", max_length=500)),
                ("logo_png", models.BinaryField(default=b"")),
                ("paper", models.CharField(choices=[("A4", "A4"), ("Letter", "Letter")], default="A4", max_length=10)),
                (
                    "number_pattern",
                    evaluations.models.fields.NameField(
                        default="RF-{year}-{seq:04}",
                        help_text="{seq} is the next number, {seq:04} the same with four digits. {year} and {market} are optional.",
                        max_length=50,
                        validators=[evaluations.models.lab.check_number_pattern],
                        verbose_name="Report number pattern",
                    ),
                ),
                (
                    "next_number",
                    models.PositiveIntegerField(default=1, help_text="A number that is already taken is skipped."),
                ),
                (
                    "allow_self_issue",
                    models.BooleanField(
                        default=False,
                        help_text="For a one-person lab. Each such report says so.",
                        verbose_name="Let people issue their own work",
                    ),
                ),
                ("updated_at", models.DateTimeField(auto_now=True)),
            ],
            options={
                "verbose_name": "lab details",
                "verbose_name_plural": "lab details",
                "default_permissions": ("change", "view"),
                "constraints": [models.CheckConstraint(condition=models.Q(("id", 1)), name="one_lab")],
            },
        ),
        migrations.CreateModel(
            name="Channel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("label", evaluations.models.fields.NameField(blank=True, max_length=120)),
                ("frequency_mhz", evaluations.models.fields.FigureField(max_length=80, verbose_name="Frequency (MHz)")),
                (
                    "peak_dbm",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Peak power (dBm)"),
                ),
                (
                    "average_dbm",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Average power (dBm)"
                    ),
                ),
                (
                    "limit_dbm",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Output limit (dBm)"),
                ),
                (
                    "tune_up",
                    evaluations.models.fields.FigureField(
                        blank=True, help_text="7.6~9.6, 8±1 or a maximum", max_length=80, verbose_name="Tune-up (dBm)"
                    ),
                ),
                (
                    "field_dbuv_m",
                    evaluations.models.fields.FigureField(
                        blank=True, max_length=80, verbose_name="Field strength (dBµV/m)"
                    ),
                ),
                (
                    "field_distance_m",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Field distance (m)"),
                ),
                (
                    "gain_dbi",
                    evaluations.models.fields.FigureField(
                        blank=True,
                        help_text="Only where it differs from the radio's",
                        max_length=80,
                        verbose_name="Antenna gain (dBi)",
                    ),
                ),
                (
                    "mode",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="channels", to="evaluations.mode"
                    ),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Radio",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField(default=1000000, editable=False)),
                ("name", evaluations.models.fields.NameField(max_length=120)),
                (
                    "power_basis",
                    models.CharField(
                        choices=[("conducted", "conducted"), ("eirp", "EIRP"), ("erp", "ERP")],
                        default="conducted",
                        max_length=20,
                    ),
                ),
                (
                    "gain_dbi",
                    evaluations.models.fields.FigureField(blank=True, max_length=80, verbose_name="Antenna gain (dBi)"),
                ),
                ("antenna_type", evaluations.models.fields.NameField(blank=True, max_length=120)),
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
                    "power_report",
                    evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="Test report"),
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
                    "sar_report",
                    evaluations.models.fields.NameField(blank=True, max_length=120, verbose_name="SAR report"),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="radios", to="evaluations.device"
                    ),
                ),
            ],
            options={
                "ordering": ("position", "id"),
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="mode",
            name="radio",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="modes", to="evaluations.radio"
            ),
        ),
        migrations.CreateModel(
            name="Report",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("in_review", "In Review"),
                            ("returned", "Returned"),
                            ("withdrawn", "Withdrawn"),
                            ("issued", "Issued"),
                        ],
                        db_index=True,
                        default="in_review",
                        max_length=20,
                    ),
                ),
                ("revision", models.PositiveIntegerField(default=1)),
                ("reason", models.TextField(blank=True)),
                ("snapshot", models.JSONField()),
                (
                    "verdict",
                    models.CharField(
                        choices=[
                            ("fail", "Fail"),
                            ("not_covered", "Not covered"),
                            ("incomplete", "Incomplete"),
                            ("pass", "Pass"),
                        ],
                        max_length=20,
                    ),
                ),
                ("device_version", models.PositiveIntegerField()),
                ("prepared_by_name", models.TextField(verbose_name="Prepared by")),
                ("submitted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_by_name", models.TextField(blank=True, verbose_name="Closed by")),
                ("closed_at", models.DateTimeField(null=True)),
                ("comment", models.TextField(blank=True)),
                ("self_authorised", models.BooleanField(default=False)),
                ("number", models.CharField(blank=True, max_length=120)),
                ("pdf", models.BinaryField(default=b"")),
                ("sha256", models.CharField(blank=True, db_index=True, max_length=64, verbose_name="SHA-256")),
                ("software_version", models.CharField(max_length=40)),
                (
                    "closed_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "evaluation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="reports", to="evaluations.evaluation"
                    ),
                ),
                (
                    "prepared_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="successors",
                        to="evaluations.report",
                    ),
                ),
            ],
            options={
                "ordering": ("-id",),
                "permissions": [("issue_report", "Can review and issue reports")],
                "default_permissions": ("view",),
            },
        ),
        migrations.CreateModel(
            name="TransmitGroup",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "antennas_apart",
                    models.BooleanField(default=False, verbose_name="The antennas are at least 2 cm apart"),
                ),
                (
                    "device",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="groups", to="evaluations.device"
                    ),
                ),
                ("radios", models.ManyToManyField(related_name="+", to="evaluations.radio")),
            ],
            options={
                "verbose_name": "group of radios that transmit together",
                "verbose_name_plural": "groups of radios that transmit together",
                "ordering": ("id",),
            },
        ),
        migrations.AddIndex(
            model_name="evaluation",
            index=models.Index(fields=["market", "active", "verdict"], name="evaluation_filter"),
        ),
        migrations.AddConstraint(
            model_name="evaluation",
            constraint=models.UniqueConstraint(fields=("device", "market"), name="one_evaluation_per_market"),
        ),
        migrations.AddConstraint(
            model_name="draft",
            constraint=models.UniqueConstraint(fields=("evaluation", "submitted"), name="one_draft_of_each_kind"),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(("frequency_mhz", ""), _negated=True), name="channel_has_frequency"
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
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
                name="channel_frequency_mhz_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("peak_dbm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("peak_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            -200.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("peak_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            90,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_peak_dbm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("average_dbm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("average_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            -200.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("average_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            90,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_average_dbm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("limit_dbm", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("limit_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            -200.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("limit_dbm", models.Value("")),
                                models.FloatField(),
                            ),
                            90,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_limit_dbm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("field_dbuv_m", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("field_dbuv_m", models.Value("")),
                                models.FloatField(),
                            ),
                            -100.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("field_dbuv_m", models.Value("")),
                                models.FloatField(),
                            ),
                            250,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_field_dbuv_m_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("field_distance_m", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThan(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("field_distance_m", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("field_distance_m", models.Value("")),
                                models.FloatField(),
                            ),
                            10000,
                        ),
                    ),
                    _connector="OR",
                ),
                name="channel_field_distance_m_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="channel",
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
                name="channel_gain_dbi_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
            constraint=models.UniqueConstraint(fields=("device", "name"), name="radio_name_once"),
        ),
        migrations.AddConstraint(
            model_name="radio",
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
                name="radio_gain_dbi_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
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
                name="radio_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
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
                name="radio_extremity_distance_mm_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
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
                name="radio_sar_1g_w_kg_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="radio",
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
                name="radio_sar_10g_w_kg_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="mode",
            constraint=models.UniqueConstraint(fields=("radio", "name"), name="mode_name_once"),
        ),
        migrations.AddConstraint(
            model_name="mode",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("duty_percent", ""),
                    models.Q(
                        django.db.models.lookups.GreaterThan(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("duty_percent", models.Value("")),
                                models.FloatField(),
                            ),
                            0.0,
                        ),
                        django.db.models.lookups.LessThanOrEqual(
                            django.db.models.functions.comparison.Cast(
                                django.db.models.functions.comparison.NullIf("duty_percent", models.Value("")),
                                models.FloatField(),
                            ),
                            100,
                        ),
                    ),
                    _connector="OR",
                ),
                name="mode_duty_percent_bounds",
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "issued")), fields=("number",), name="report_number_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "issued")), fields=("evaluation", "revision"), name="revision_issued_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "in_review")), fields=("evaluation",), name="one_submission_in_review"
            ),
        ),
        migrations.AddConstraint(
            model_name="report",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "issued"), _negated=True),
                    models.Q(models.Q(("number", ""), _negated=True), models.Q(("sha256", ""), _negated=True)),
                    _connector="OR",
                ),
                name="issued_report_is_whole",
            ),
        ),
    ]
