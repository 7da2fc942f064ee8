"""A throwaway PostgreSQL on loopback. As a program, run a command with DATABASE_URL pointing at one."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Self

import psycopg


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def binaries() -> Path | None:
    found = shutil.which("pg_ctl") or max(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), default=None)
    return Path(found).parent if found else None


class Postgres:
    def __enter__(self) -> Self:
        self.folder, self.port, self.password = Path(tempfile.mkdtemp()), free_port(), secrets.token_hex()
        (self.folder / "password").write_text(self.password)
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-D", "data", "-U", "rflab", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "-N")
        self.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()
        shutil.rmtree(self.folder)

    def _run(self, program: str, *arguments: str) -> None:
        folder = binaries()
        if folder is None:
            raise RuntimeError("PostgreSQL is not installed.")
        subprocess.run(
            [folder / program, *arguments], cwd=self.folder, user=self.user, check=True, stdout=subprocess.DEVNULL
        )

    def start(self) -> None:
        options = f"-p {self.port} -c listen_addresses=127.0.0.1 -c unix_socket_directories="
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self) -> None:
        self._run("pg_ctl", "-D", "data", "-m", "fast", "-w", "stop")

    def new_database(self, copy_of: str = "") -> str:
        """The URL of an empty database, or of a copy of the one at the URL `copy_of`."""
        server, name = f"postgres://rflab:{self.password}@127.0.0.1:{self.port}", f"lab_{secrets.token_hex(4)}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {copy_of.rpartition('/')[2] or 'template1'}")
        return f"{server}/{name}"


if __name__ == "__main__":
    with Postgres() as postgres:
        code = subprocess.run(sys.argv[1:], env={**os.environ, "DATABASE_URL": postgres.new_database()}).returncode
    sys.exit(code)
