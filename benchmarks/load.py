"""`make load`: a crowd of users on each database, with a count of the faults."""

import argparse
import sys
import tempfile
from pathlib import Path

from scripts.crowd import run_load
from scripts.installation import Installation
from scripts.postgres import Postgres


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=60)
    options, failed = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder, Postgres() as postgres:
        for name, url in (("SQLite", ""), ("PostgreSQL", postgres.new_database())):
            site = Installation(Path(folder, name), url)
            with site.serving() as server:
                figures, faults = run_load(site, [server.url], options.users, options.seconds)
            print(f"{name}: {figures}; {len(faults)} faults", *faults, sep="\n", flush=True)
            failed |= bool(faults)
    sys.exit(failed)


if __name__ == "__main__":
    main()
