import subprocess
import sys

import pytest

from scripts.installation import ROOT


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--no-skips"], 1)])
def test_a_skipped_test_fails_the_run_only_as_ci_runs_it(tmp_path, options, status):
    (tmp_path / "test_it.py").write_text("import pytest\ndef test_it():\n    pytest.skip('No tool')\n")
    command = [sys.executable, "-m", "pytest", "-c", "pyproject.toml", "-p", "tests.no_skips", tmp_path, *options]
    assert subprocess.run(command, cwd=ROOT, capture_output=True).returncode == status
