"""Settings, from the environment. docs/deployment.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.utils.functional import SimpleLazyObject

from . import environment
from .secret import stored_key

env = environ.Env()
_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the templates, the static files and the manual inside this package; a checkout, beside it.
_INSTALLED = (_PACKAGE / "templates").is_dir()
_ASSETS = _PACKAGE if _INSTALLED else _PACKAGE.parent
_DEFAULT_DATA_DIR = "~/.local/share/rf-exposure-lab" if _INSTALLED else _ASSETS / "data"
MANUAL_DIR = _ASSETS / "docs"
DATA_DIR = environment.data_dir(_DEFAULT_DATA_DIR)

DEBUG = env.bool("RFLAB_DEBUG", False)
SECRET_KEY = environment.secret_key() or SimpleLazyObject(lambda: stored_key(DATA_DIR))
TIME_ZONE = environment.time_zone()
USE_I18N = False
SIGNING_FILE, SIGNING_PASSWORD = environment.text("RFLAB_SIGNING_FILE"), environment.text("RFLAB_SIGNING_PASSWORD")

SQLITE = {
    "ENGINE": "labsite.sqlite",
    "NAME": DATA_DIR / "rflab.sqlite3",
    "OPTIONS": {
        # Writers queue at BEGIN, where waiting works, and not midway, where it fails.
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    },
}
_DATABASE: dict[str, Any] = environment.database() or SQLITE
DATABASES = {"default": {**_DATABASE, "CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "evaluations",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    # As an app, it serves the API's page from its own files and not from a CDN.
    "ninja",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "labsite.middleware.protective_headers",
    "labsite.middleware.Sessions",
    "django.middleware.common.CommonMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "labsite.requests.SmallWhenSignedOut",
    "django.middleware.csrf.CsrfViewMiddleware",
    "labsite.parameters.FitForTheDatabase",
    "django.contrib.messages.middleware.MessageMiddleware",
    "evaluations.views.busy.BoundedWaiting",
    "evaluations.views.once.Once",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "labsite.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "evaluations.views.menu.menu",
            ]
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
DATETIME_FORMAT = "Y-m-d H:i"

STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
# Served from where they are, so there is no collectstatic step. Browsers revalidate, so upgrades show at once.
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0

# Uploads do not count. Pasted text may be as large as a text file, and the admin posts some 15 fields for each of
# 2,000 channels.
DATA_UPLOAD_MAX_MEMORY_SIZE = 25 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 40_000

CSRF_FAILURE_VIEW = "labsite.requests.csrf_failure"
LOGIN_URL = LOGOUT_REDIRECT_URL = "login"
LOGIN_REDIRECT_URL = "home"
SESSION_COOKIE_AGE = 12 * 60 * 60
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
# By both, since a whole lab may share one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_CLIENT_IP_CALLABLE = "labsite.requests.client_address"
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_TEMPLATE = "registration/locked.html"

SINGLE_SIGN_ON = environment.single_sign_on()
SITE_URL = environment.site_url()
EMAIL_HOST, EMAIL_PORT, EMAIL_TIMEOUT = environment.text("RFLAB_MAIL_HOST"), environment.mail_port(), 20
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = environment.text("RFLAB_MAIL_USER"), environment.text("RFLAB_MAIL_PASSWORD")
EMAIL_USE_TLS, EMAIL_USE_SSL = (environment.mail_security() == each for each in ("starttls", "tls"))
DEFAULT_FROM_EMAIL = environment.mail_sender()
MAIL_OAUTH = environment.mail_oauth()
CA_CERTIFICATES = environment.ca_certificates()

# No link is built from a request's host, so a lab's network may call the server by any name.
ALLOWED_HOSTS = ["*"]
PUBLIC_URL = environment.public_url()
if PUBLIC_URL:
    ALLOWED_HOSTS = [urlsplit(PUBLIC_URL).hostname or "", "localhost", "127.0.0.1"]
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"dated": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "dated"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "fontTools": {"level": "ERROR"},
        "evaluations.records.accounts": {"level": "INFO"},
    },
}
