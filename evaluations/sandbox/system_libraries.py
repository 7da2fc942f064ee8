"""WeasyPrint's system libraries and fonts: find out whether they are there, and install them if we may."""

import os
import shutil
import subprocess
import sys

_COMMANDS = {
    "apt-get": "apt-get update && apt-get install -y libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "fontconfig fonts-liberation fonts-dejavu-core fonts-noto-cjk",
    "dnf": "dnf install -y pango fontconfig liberation-sans-fonts dejavu-sans-fonts google-noto-sans-cjk-ttc-fonts",
    "zypper": "zypper install -y libpango-1_0-0 fontconfig liberation-fonts dejavu-fonts noto-sans-cjk-fonts",
    "pacman": "pacman -S --needed --noconfirm pango ttf-liberation ttf-dejavu noto-fonts-cjk",
    "apk": "apk add pango fontconfig font-liberation font-dejavu font-noto-cjk",
    "brew": "brew install pango",
}


def environment() -> dict[str, str]:
    """For a process that imports WeasyPrint: macOS does not look in Homebrew's folders by itself."""
    homebrew = {"DYLD_FALLBACK_LIBRARY_PATH": "/opt/homebrew/lib:/usr/local/lib"} if sys.platform == "darwin" else {}
    return homebrew | dict(os.environ)


def _manager() -> str | None:
    return next((name for name in _COMMANDS if shutil.which(name)), None)


def advice() -> str:
    manager = _manager()
    if manager is None:
        return "Install Pango and a CJK font with this system's package manager, or use Docker."
    command = _COMMANDS[manager] if manager == "brew" else f"sudo sh -c '{_COMMANDS[manager]}'"
    return f"Install them with:\n\n    {command}\n"


def _succeeds(*command: str) -> bool:
    return (
        bool(shutil.which(command[0]))
        and subprocess.run(command, capture_output=True, env=environment()).returncode == 0
    )


def _has_libraries() -> bool:
    return _succeeds(sys.executable, "-c", "import weasyprint")


def _has_fonts() -> bool:
    return sys.platform == "darwin" or all(_succeeds("fc-list", "--quiet", f":lang={each}") for each in ("zh", "ko"))


def main() -> int:
    if _has_libraries() and _has_fonts():
        return 0
    if manager := _manager():
        prefix = [] if manager == "brew" or os.geteuid() == 0 else ["sudo", "-n"]
        if not prefix or _succeeds(*prefix, "true"):
            print("Installing the libraries and fonts that PDFs need.", flush=True)
            unattended = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            subprocess.run([*prefix, "sh", "-c", _COMMANDS[manager]], env=unattended, check=False)
    if not _has_libraries():
        print(f"PDFs need system libraries that are missing. {advice()}", file=sys.stderr)
        return 1
    if not _has_fonts():
        print(f"Chinese, Japanese and Korean names need fonts that are missing. {advice()}", file=sys.stderr)
    return 0
