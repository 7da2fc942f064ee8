"""Sends each oversized body in a process of its own, whose memory and CPU time are capped. Prints the answers."""

import json
import multiprocessing
import resource

import django
import psutil

CAP_BYTES = 50 * 1024 * 1024
# Several times what they take, so that a busy machine passes.
CAP_CPU_S = 4
PAGE = {"version": 0, "fields": {}, "radios": [], "together": "never", "groups": []}
API, EDITOR = "/api/v1/devices", "/devices/new/"


def of_channels(channels, modes=1, radios=1):
    return {"device": {"radios": [{"name": "A", "modes": [{"channels": channels}] * modes}] * radios}}


def of_rows(rows, radios=1, **radio):
    return PAGE | {"radios": [{"name": "A", "power_basis": "eirp", "rows": rows, **radio}] * radios}


BAD_FIGURES = dict.fromkeys(("frequency_mhz", "peak_dbm", "average_dbm", "limit_dbm", "tune_up", "gain_dbi"), "x")
LONG_NAMES = [{"name": f"{number}" + "x" * 90_000} for number in range(16)]
REQUESTS = {
    "radios": (API, lambda: {"device": {"radios": [{}] * 650_000}}),
    "product": (API, lambda: of_channels([{}] * 30, modes=30, radios=30)),
    "measured": (f"{API}/1/channels", lambda: {"channels": [{}] * 650_000}),
    "unknown list": (API, lambda: {"other": [{"a": {}}] * 220_000}),
    "unknown fields": (API, lambda: of_channels([dict.fromkeys(map(str, range(70)), 0)] * 2000)),
    "bad figures": (API, lambda: of_channels([BAD_FIGURES] * 2000)),
    "editor's radios": (EDITOR, lambda: PAGE | {"radios": [{}] * 650_000}),
    "editor's rows": (f"{EDITOR}evaluate/", lambda: of_rows([{}] * 3000, radios=100)),
    "editor's bytes": (EDITOR, lambda: PAGE | {"radios": [{}] * 8_000_000}),
    "editor's shapes": (EDITOR, lambda: of_rows([dict.fromkeys(map(str, range(35)), 0)] * 4000)),
    "editor's cells": (EDITOR, lambda: of_rows([BAD_FIGURES] * 4000)),
    "editor's quotes": (EDITOR, lambda: of_rows([{"antenna_port": "B"}] * 4000, antennas=LONG_NAMES)),
}


def send(handler, environ, answers):
    most_bytes = psutil.Process().memory_info().vms + CAP_BYTES
    resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    resource.setrlimit(resource.RLIMIT_CPU, (CAP_CPU_S, CAP_CPU_S))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    response = handler(environ)
    answers.send([response.status_code, response.text])


def answer_to(handler, environ):
    """None if the process died."""
    receiving, sending = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=send, args=(handler, environ, sending))
    process.start()
    sending.close()
    try:
        return receiving.recv()
    except EOFError:
        return None
    finally:
        process.join()


def main():
    django.setup()
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.db import connection
    from django.test import Client, RequestFactory

    from evaluations.records.accounts.tokens import make_token
    from evaluations.records.audit.lab_history import COMMAND_LINE

    call_command("migrate", verbosity=0)
    user = User.objects.create_superuser("admin")
    headers = {"Authorization": f"Bearer {make_token(user, 'Bench', None, COMMAND_LINE)}", "Host": "localhost"}
    client = Client(headers=headers)
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    # What the first request loads is not the cost of a body.
    for path in (API, EDITOR):
        client.post(path, {}, "application/json")
    connection.close()
    factory = RequestFactory(headers=headers)
    factory.cookies = client.cookies
    answers = {}
    for name, (path, body) in REQUESTS.items():
        request = factory.post(path, json.dumps(body(), separators=(",", ":")), "application/json")
        answers[name] = answer_to(client.handler, request.environ)
    print(json.dumps(answers))


if __name__ == "__main__":
    main()
