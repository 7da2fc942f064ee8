from django.db import migrations, models

import evaluations.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("evaluations", "0030_pictures"),
    ]

    operations = [
        migrations.AddField(
            model_name="channel",
            name="markets",
            field=evaluations.models.fields.NameField(
                blank=True, help_text="Such as fcc; ised. Empty is everywhere.", max_length=120
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="family_differences",
            field=evaluations.models.fields.LinesField(
                blank=True, default="", max_length=10000, verbose_name="Differences between the models"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="family_models",
            field=evaluations.models.fields.LinesField(
                blank=True, default="", max_length=10000, verbose_name="Family of models"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="fvin",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Firmware version (FVIN)"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="hmn",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Host's marketing name (HMN)"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="job_number",
            field=evaluations.models.fields.NameField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="device",
            name="paragraphs",
            field=evaluations.models.fields.LinesField(
                blank=True, default="", max_length=10000, verbose_name="Paragraphs for every report"
            ),
        ),
        migrations.AddField(
            model_name="device",
            name="tested_model",
            field=evaluations.models.fields.NameField(blank=True, max_length=120),
        ),
        migrations.AddField(
            model_name="evaluation",
            name="joint",
            field=models.BooleanField(default=False, verbose_name="One report for Australia and New Zealand"),
        ),
        migrations.AddField(
            model_name="evaluation",
            name="paragraphs",
            field=evaluations.models.fields.LinesField(
                blank=True, default="", max_length=10000, verbose_name="Paragraphs for this market's report"
            ),
        ),
        migrations.AddField(
            model_name="evaluation",
            name="short",
            field=models.BooleanField(default=False, verbose_name="Short form"),
        ),
        migrations.AddField(
            model_name="housing",
            name="fvin",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Firmware version (FVIN)"
            ),
        ),
        migrations.AddField(
            model_name="housing",
            name="hmn",
            field=evaluations.models.fields.NameField(
                blank=True, max_length=120, verbose_name="Host's marketing name (HMN)"
            ),
        ),
        migrations.AddField(
            model_name="lab",
            name="keep_number",
            field=models.BooleanField(
                default=False,
                help_text="The first revision of RF-2027-0001 is then RF-2027-0001 Rev. 1. Otherwise it takes the next number.",
                verbose_name="A revision keeps its report's number",
            ),
        ),
    ]
