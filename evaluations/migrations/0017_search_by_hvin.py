"""Earlier releases left the HVIN out of the text that is searched."""

from typing import Any

from django.db import migrations


def add_hvins(apps: Any, schema_editor: Any) -> None:
    devices = apps.get_model("evaluations", "Device").objects.using(schema_editor.connection.alias)
    for pk, search_text, hvin in list(devices.exclude(hvin="").values_list("pk", "search_text", "hvin")):
        # Folded here, since SQLite folds only ASCII.
        devices.filter(pk=pk).update(search_text=f"{search_text}\n{hvin.casefold()}")


class Migration(migrations.Migration):
    dependencies = [("evaluations", "0016_what_an_import_left_out")]
    operations = [migrations.RunPython(add_hvins, migrations.RunPython.noop)]
