"""Find the Chromium that the browser tests drive. As a program, install one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

_NAMES = (
    # What Playwright itself would use. It has no browser's own interface to build for each window.
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)


def system_chromium() -> str | None:
    """None stands for Playwright's own."""
    return os.environ.get("RFLAB_CHROMIUM") or next(filter(None, map(shutil.which, _NAMES)), None)


def main() -> int:
    if system_chromium():
        return 0
    # Ubuntu's package is only a pointer to a snap.
    release = Path("/etc/os-release")
    if os.geteuid() == 0 and release.exists() and "\nID=debian" in release.read_text():
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        return subprocess.run("apt-get update && apt-get install -y chromium", shell=True, env=environment).returncode
    if subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"]).returncode:
        print("The browser tests need Chromium or Chrome. Install one, or set RFLAB_CHROMIUM to it.", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
