import re
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator
from django.db import models
from django.utils import timezone

from ..rules.entered_table import TABLE_12, TABLE_12_CLAUSE
from ..rules.registry import UNCONFIRMED
from .fields import NameField

HIGHEST_NUMBER = 2**31 - 1
_PLACEHOLDER = re.compile(r"\{(year|market|seq)(?::0([1-9]))?\}")


def check_number_pattern(pattern: str) -> None:
    if "seq" not in (name for name, _ in _PLACEHOLDER.findall(pattern)):
        raise ValidationError("The pattern needs {seq}, or {seq:04} for four digits.")
    if re.search("[{}]", _PLACEHOLDER.sub("", pattern)):
        raise ValidationError("Only {seq}, {seq:04}, {year} and {market} can stand in braces.")


class Lab(models.Model):
    """The lab's details: one row, made by a migration."""

    name = NameField(blank=True)
    address = models.TextField(max_length=500, blank=True)
    accreditation = models.TextField(max_length=500, blank=True, help_text="Printed as you write it.")
    logo_png = models.BinaryField(default=b"")
    word_template = models.BinaryField(default=b"")
    decision_rule = models.TextField(
        max_length=3000,
        blank=True,
        help_text="Printed in every exhibit. If empty, a formal front page has our wording.",
    )
    statements = models.TextField(
        "Standard paragraphs", max_length=10_000, blank=True, help_text="Such as disclaimers. They end every exhibit."
    )
    # The statement for the user manual, by the key of a market and a language. What is missing is in our words.
    manual_wording = models.JSONField(default=dict, editable=False)
    paper = models.CharField(max_length=10, choices=[("A4", "A4"), ("Letter", "Letter")], default="A4")
    number_pattern = NameField(
        "Report number pattern",
        max_length=50,
        default="RF-{year}-{seq:04}",
        validators=[check_number_pattern],
        help_text="{seq} is the next number, {seq:04} the same with four digits. {year} and {market} are optional.",
    )
    # Wider than the highest number, since SQLite has let labs store more.
    next_number = models.PositiveBigIntegerField(
        default=1,
        validators=[MaxValueValidator(HIGHEST_NUMBER, f"The highest report number is {HIGHEST_NUMBER:,}.")],
        help_text="A number that is already taken is skipped.",
    )
    # Numbers below the next that are not used yet, because a later issue finished first.
    open_numbers = models.JSONField(default=list, editable=False)
    # When the backup that was restored had been made, until an admin has checked the next number.
    restored_to = models.DateTimeField(null=True, editable=False)
    keep_number = models.BooleanField(
        "A revision keeps its report's number",
        default=False,
        help_text="The first revision of RF-2027-0001 is then RF-2027-0001 Rev. 1. Otherwise it takes the next number.",
    )
    allow_self_issue = models.BooleanField(
        "Let people issue their own work", default=False, help_text="For a one-person lab. Each such report says so."
    )
    require_ticks = models.BooleanField(
        "Require a tick for each deciding figure",
        default=False,
        help_text="The reviewer ticks each figure, once it is checked against its source. The report keeps the ticks.",
    )
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        default_permissions = ("change", "view")
        verbose_name = verbose_name_plural = "lab details"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_lab")]

    def __str__(self) -> str:
        return self.name or "The lab"

    def report_number(self, sequence: int, year: int, market: str) -> str:
        values = {"seq": str(sequence), "year": str(year), "market": market}
        return _PLACEHOLDER.sub(lambda found: values[found[1]].zfill(int(found[2] or 0)), self.number_pattern)


def unconfirmed_choices() -> list[tuple[str, str]]:
    return [(key, f"{value.clause}: {value.value}") for key, value in UNCONFIRMED.items()]


class Confirmation(models.Model):
    """The lab has checked an unconfirmed value against its original."""

    key = models.CharField("Value", max_length=60, unique=True, choices=unconfirmed_choices)
    document = NameField("Checked against", max_length=300, help_text="The document, its edition and the page.")
    checked_by = NameField()
    checked_on = models.DateField(default=timezone.localdate)
    recorded_by = models.TextField(editable=False)
    # Only for a value that we do not ship.
    figures = models.TextField(default="", max_length=10_000)

    class Meta:
        default_permissions = ("add", "delete", "view")
        verbose_name = "confirmed value"

    def __str__(self) -> str:
        return TABLE_12_CLAUSE if self.key == TABLE_12 else self.get_key_display()

    def clean(self) -> None:
        # A day's grace, for a lab east of the server's time zone.
        if self.checked_on and self.checked_on > timezone.localdate() + timedelta(days=1):
            raise ValidationError({"checked_on": "This date is in the future."})


class EnteredTable(Confirmation):
    """The one confirmation that brings its own figures."""

    class Meta:
        proxy = True
        default_permissions = ()
        verbose_name = verbose_name_plural = "ISED Table 12"
