import atexit
import os
import shutil
import tempfile

os.environ["RFLAB_DATA_DIR"] = tempfile.mkdtemp(prefix="rflab-tests-")
atexit.register(shutil.rmtree, os.environ["RFLAB_DATA_DIR"], ignore_errors=True)
# Playwright runs an event loop in the tests' thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
# Where this is set, as in many containers, each process that a test starts would compile our source again.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

from labsite.settings import *  # noqa: E402, F403
from labsite.settings import DATA_DIR, DATABASES  # noqa: E402

DATABASES["default"]["CONN_MAX_AGE"] = 0
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads lock as they do in production.
    DATABASES["default"]["TEST"] = {"NAME": DATA_DIR / "test.sqlite3"}
# Otherwise each new test client first indexes every static file.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
