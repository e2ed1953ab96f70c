"""Settings, from the environment. What it leaves unsaid comes from the data folder."""

import hashlib
import os
import re
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, unquote, urlsplit

import dj_database_url

from rental.errors import RentalError
from rental_server.jobs.kinds import QUEUES
from rental_server.local.folder import DataFolder


def _number(name: str, default: float, least: float = 0) -> float:
    text = os.environ.get(name) or str(default)
    if not re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", text) or float(text) < least:
        raise RentalError(f"{name} must be a number of at least {least}, not {text!r}")
    return float(text)


def _address(name: str, text: str, *schemes: str) -> SplitResult:
    """The message leaves the address out, since it may hold a password."""
    try:
        parts = urlsplit(text)
        if parts.scheme in schemes and parts.port != 0:
            return parts
    except ValueError:
        raise RentalError(
            f"{name} must have a number as its port, and %-escapes for any of /?#@[] in a password"
        ) from None
    raise RentalError(f"{name} must be an address that starts with {':// or '.join(schemes)}://")


_folder = DataFolder.from_environment()

SECRET_KEY = os.environ.get("RENTAL_SECRET_KEY") or _folder.secret_key()
SITE_URL = (os.environ.get("RENTAL_URL") or _folder.last_url()).rstrip("/")
WEB_DIR = Path(os.environ.get("RENTAL_WEB_DIR") or Path(__file__).parent / "web" / "dist")
MAX_UPLOAD_BYTES = 100 * 2**20
REQUESTS_PER_MINUTE = int(_number("RENTAL_REQUESTS_PER_MINUTE", 6000, least=1))
PROXIES = int(_number("RENTAL_PROXIES", 0))
JOB_SILENCE_SECONDS = _number("RENTAL_JOB_SILENCE_SECONDS", 60, least=10)

_site = _address("RENTAL_URL", SITE_URL, "https", "http")
if not _site.hostname or _site.path:
    raise RentalError(f"RENTAL_URL must be like https://host or http://host:8000, not {SITE_URL}")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", _site.hostname or ""]
CSRF_TRUSTED_ORIGINS = [f"{_site.scheme}://{_site.netloc}"]
if _site.scheme == "https":
    CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = _site.netloc
    # operations.middleware.behind_proxy writes this header, whatever a client has sent.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_HSTS_SECONDS = int(_number("RENTAL_HSTS_DAYS", 30) * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
# Cookies ignore ports, so two sites on one machine need two names.
SESSION_COOKIE_NAME = "rental-" + hashlib.sha256(f"cookie {SECRET_KEY}".encode()).hexdigest()[:8]
SESSION_COOKIE_AGE = 90 * 24 * 3600

AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator", "OPTIONS": options}
    for name, options in (("MinimumLength", {"min_length": 10}), ("CommonPassword", {}))
]

_MAIL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtps": 465}
SENDS_EMAIL = bool(os.environ.get("RENTAL_EMAIL_URL"))
if SENDS_EMAIL:
    _mail = _address("RENTAL_EMAIL_URL", os.environ["RENTAL_EMAIL_URL"], *_MAIL_PORTS)
    EMAIL_HOST, EMAIL_PORT = _mail.hostname, _mail.port or _MAIL_PORTS[_mail.scheme]
    EMAIL_HOST_USER = unquote(_mail.username or "")
    EMAIL_HOST_PASSWORD = unquote(_mail.password or "")
    EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+tls", _mail.scheme == "smtps"
    EMAIL_TIMEOUT = 20
    DEFAULT_FROM_EMAIL = os.environ.get("RENTAL_EMAIL_FROM") or f"rental@{_site.hostname}"

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django_celery_beat",
    "drf_spectacular",
    "rental_server.accounts",
    "rental_server.grammars",
    "rental_server.jobs",
    "rental_server.operations",
    "rental_server.regression",
    "rental_server.reviews",
    "rental_server.teams",
    "rental_server.web",
]
MIDDLEWARE = [
    "rental_server.web.policy.content_policy",
    "rental_server.operations.middleware.behind_proxy",
    "rental_server.operations.middleware.request_id",
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "rental_server.urls"
APPEND_SLASH = False
AUTH_USER_MODEL = "accounts.User"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TIME_ZONE = "UTC"
USE_I18N = False

APPLICATION_NAME = "rental"
DATABASES: dict[str, Any]
if _database_url := os.environ.get("DATABASE_URL"):
    _address("DATABASE_URL", _database_url, "postgres", "postgresql", "pgsql", "sqlite")
    DATABASES = {"default": dj_database_url.parse(_database_url, conn_health_checks=True)}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": _folder.database}}
DATABASES["default"]["CONN_MAX_AGE"] = 600
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA cache_size=-32768",
    }
else:
    _options = DATABASES["default"].setdefault("OPTIONS", {})
    _options.setdefault("connect_timeout", 5)
    _options["application_name"] = APPLICATION_NAME

CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if _broker_url := os.environ.get("CELERY_BROKER_URL"):
    CELERY_BROKER_URL = _broker_url
    # A request must not hang on a broker that is down. Workers still reconnect for ever.
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "max_retries": 0,
        "socket_timeout": 3,
        "socket_connect_timeout": 3,
        "socket_keepalive": True,
    }
else:
    CELERY_BROKER_URL = "filesystem://localhost"
    CELERY_BROKER_TRANSPORT = "rental_server.local.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(_folder.broker),
        "control_folder": str(_folder.broker),
        "polling_interval": 0.02,
    }
CELERY_TASK_QUEUES = {name: {"routing_key": name} for name in QUEUES}
CELERY_TASK_DEFAULT_QUEUE = "quick"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_LOST_WAIT = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_DB_REUSE_MAX = 1000
CELERY_BEAT_SCHEDULER = "rental_server.jobs.beat:Scheduler"
_beat = _number("RENTAL_BEAT_SECONDS", 5, least=0.1)
CELERY_BEAT_SCHEDULE = {
    name: {"task": f"rental.{name}", "schedule": _beat, "options": {"expire_seconds": 60}}
    for name in ("sweep", "schedules")
}

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "rental_server.accounts.authentication.Token",
        "rental_server.accounts.authentication.Session",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["rental_server.api.encoding.Parser"],
    "DEFAULT_RENDERER_CLASSES": ["rental_server.api.encoding.Renderer"],
    "DEFAULT_SCHEMA_CLASS": "rental_server.api.schema.TypedSchema",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "rental_server.api.errors.handle",
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "RenTAL",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1/",
    "SERVE_INCLUDE_SCHEMA": False,
    "POSTPROCESSING_HOOKS": [],
}

_log_level = (os.environ.get("RENTAL_LOG_LEVEL") or "warning").upper()
if _log_level not in ("INFO", "WARNING", "ERROR"):
    raise RentalError("RENTAL_LOG_LEVEL must be info, warning or error")
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "rental_server.operations.logs.Formatter",
            "format": "%(asctime)s %(levelname)s %(ids)s %(name)s: %(message)s",
        }
    },
    "handlers": {
        "console": {"class": "logging.StreamHandler", "formatter": "plain", "filters": ["faults"]}
    },
    "filters": {"faults": {"()": "rental_server.jobs.stopping.FaultsOnly"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "multiprocessing": {"filters": ["faults"]},
        "rental_server": {"level": _log_level},
        "waitress.queue": {"level": "ERROR"},
    },
}
