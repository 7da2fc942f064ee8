from django.apps import AppConfig
from django.db.models.signals import post_migrate


class EvaluationsConfig(AppConfig):
    name = "evaluations"
    verbose_name = "RF exposure"

    def ready(self) -> None:
        from .records.reports.reliance import after_migrating

        post_migrate.connect(after_migrating, sender=self)
