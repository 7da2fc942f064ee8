from django.db import models

from ..rules.markets import Market
from ..rules.registry import MARKETS, RULE_SETS
from ..rules.results import Verdict
from ..rules.rule_set import RuleSet
from ..rules.summary_data import Summary
from .device import VERDICTS, Device
from .fields import LinesField


def rule_set_choices() -> list[tuple[str, str]]:
    """A function, so that a new rule set needs no migration."""
    return [(key, f"{rules.market.name}: {rules.name}") for key, rules in RULE_SETS.items()]


class Evaluation(models.Model):
    """One device in one market. A market that is dropped stays, inactive, since its reports must."""

    device = models.ForeignKey(Device, models.PROTECT, related_name="evaluations")
    market = models.CharField(max_length=20, editable=False)
    rules = models.CharField("Rule set", max_length=40, choices=rule_set_choices)
    active = models.BooleanField(default=True)
    options = models.JSONField(default=list, blank=True)
    formal = models.BooleanField("Formal front page", default=False)
    worst_only = models.BooleanField("Worst channel per mode only", default=False)
    short = models.BooleanField("Short form", default=False)
    joint = models.BooleanField("One report for Australia and New Zealand", default=False)
    paragraphs = LinesField("Paragraphs for this market's report")

    verdict = models.CharField(max_length=20, choices=VERDICTS, default=Verdict.INCOMPLETE.value, editable=False)
    summary: "models.JSONField[Summary, Summary]" = models.JSONField(default=dict, editable=False)
    # The values that the summary rests on and that a lab checks. See `records.devices.checked_values`.
    rests_on = models.TextField(default="", db_default="", editable=False)
    # The last version of the device that changed what this market's report says.
    changed_in_version = models.PositiveIntegerField(default=0, editable=False)
    # The rules' code and the lab's confirmations that the summary was made with.
    stamp = models.CharField(max_length=80, editable=False)

    class Meta:
        ordering = ("id",)
        default_permissions = ("add", "change", "view")
        constraints = [models.UniqueConstraint(fields=["device", "market"], name="one_evaluation_per_market")]
        indexes = [models.Index(fields=["market", "active", "verdict"], name="evaluation_filter")]

    def __str__(self) -> str:
        return f"{self.place.name}: {self.rule_set.name}" if self.market else "New market"

    @property
    def rule_set(self) -> RuleSet:
        return RULE_SETS[self.rules]

    @property
    def place(self) -> Market:
        return MARKETS[self.market]


class Draft(models.Model):
    """The last draft PDF of an evaluation, kept so that it is not rendered twice. Safe to delete."""

    evaluation = models.ForeignKey(Evaluation, models.CASCADE, related_name="+")
    submitted = models.BooleanField()
    key = models.CharField(max_length=200)
    pdf = models.BinaryField(default=b"")
    # Of the render that is under way, for the progress bar.
    pages_done = models.PositiveIntegerField(default=0)

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["evaluation", "submitted"], name="one_draft_of_each_kind")]

    def __str__(self) -> str:
        return f"Draft {self.key}"
