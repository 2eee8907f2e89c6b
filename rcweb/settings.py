"""Django's settings. An operator changes them through the environment: see docs/deployment.md."""

import os
from contextlib import suppress
from urllib.parse import urlsplit
from zoneinfo import available_timezones

import dj_database_url
import django_stubs_ext
from django.core.exceptions import ImproperlyConfigured

from designs.assets import STATIC_DIR, TEMPLATES_DIR
from rcweb.processes import cores
from rcweb.startup import SECRET_KEY_FILE, data_folder

django_stubs_ext.monkeypatch()


def _flag(name: str) -> bool:
    value = os.environ.get(name, "")
    if value not in ("", "0", "1"):
        raise ImproperlyConfigured(f"{name} must be 0 or 1, not {value!r}.")
    return value == "1"


def _whole_number(name: str, default: int) -> int:
    value = os.environ.get(name) or str(default)
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def _database_at(url: str) -> dj_database_url.DBConfig:
    """No message quotes the address: what is taken for a host or a name may be the password."""
    with suppress(ValueError):
        parts = urlsplit(url)
        past_the_host = parts.path + parts.fragment if parts.path else parts.query + parts.fragment
        if parts.scheme == "sqlite" or (
            url.partition(":")[2][:2] == "//" and "@" not in past_the_host
        ):
            return dj_database_url.parse(url)
    raise ImproperlyConfigured(
        "DATABASE_URL must look like postgres://user:password@host/name. In the password, write "
        "# as %23, / as %2F, ? as %3F, @ as %40, [ as %5B, ] as %5D and % as %25."
    )


DEBUG = _flag("RCWEB_DEBUG")
DATA_DIR = data_folder()

_key_file = DATA_DIR / SECRET_KEY_FILE
SECRET_KEY = os.environ.get("RCWEB_SECRET_KEY") or (
    _key_file.read_text(encoding="ascii").strip() if _key_file.exists() else ""
)

# The application

INSTALLED_APPS = [
    "designs",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "ninja",
]
MIDDLEWARE = [
    "designs.api.refusals.errors_as_json",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "designs.views.middleware.protective_headers",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "designs.views.middleware.BodyLimitMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "designs.views.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
]
ROOT_URLCONF = "rcweb.urls"
WSGI_APPLICATION = "rcweb.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [TEMPLATES_DIR],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
FORM_RENDERER = "designs.views.rendering.FormRenderer"
CSRF_FAILURE_VIEW = "designs.views.resend.csrf_failure"
DATA_UPLOAD_MAX_MEMORY_SIZE = 32 * 2**20  # a pasted schedule of 10 MB, with every byte as %XX
DATA_UPLOAD_MAX_NUMBER_FIELDS = 12_000  # a tick for each member of a large project

STATIC_URL = "/static/"
STATICFILES_DIRS = [STATIC_DIR]
WHITENOISE_USE_FINDERS = True  # served from the installed package: no collectstatic

USE_I18N = False
USE_TZ = True
TIME_ZONE = os.environ.get("RCWEB_TIME_ZONE") or "UTC"
if TIME_ZONE != "UTC" and TIME_ZONE not in available_timezones():
    raise ImproperlyConfigured("RCWEB_TIME_ZONE must name a time zone, such as America/Chicago.")

# All state is in the database, so that several machines can share it.

if os.environ.get("DATABASE_URL"):
    DATABASES = {"default": _database_at(os.environ["DATABASE_URL"])}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "rcweb.sqlite3")}
    }
DATABASES["default"].update({"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True})
if DATABASES["default"]["ENGINE"] == "django.db.backends.sqlite3":
    DATABASES["default"]["OPTIONS"] = {
        # Writers queue at BEGIN; one that upgraded its lock midway would fail at once.
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES = {
    "default": {
        "BACKEND": "rcweb.cache.Cache",
        "LOCATION": "cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},  # culling would forget sign-in rate limits
    }
}
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}

# The processes of `rcweb serve`. By default no more than four of each, to bound their memory.

WEB_PROCESSES = _whole_number("RCWEB_WEB_PROCESSES", min(cores(), 4))
WORKERS = _whole_number("RCWEB_WORKERS", min(max(cores(), 2), 4))
if not WEB_PROCESSES:
    raise ImproperlyConfigured("RCWEB_WEB_PROCESSES must be 1 or more.")

# The address that people use. With https, a proxy in front is taken to end the TLS.

PUBLIC_URL = os.environ.get("RCWEB_URL", "").rstrip("/")
try:
    _public = urlsplit(PUBLIC_URL)
except ValueError:
    _public = urlsplit("")  # which is refused below
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
if PUBLIC_URL:
    if _public.scheme not in ("http", "https") or not _public.hostname or _public.path:
        raise ImproperlyConfigured("RCWEB_URL must look like https://calcs.example.com.")
    ALLOWED_HOSTS.append(_public.hostname)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
BEHIND_HTTPS_PROXY = _public.scheme == "https"
if BEHIND_HTTPS_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    ALLAUTH_TRUSTED_PROXY_COUNT = 1

# Mail

EMAIL_HOST = os.environ.get("RCWEB_SMTP_HOST", "")
EMAIL_PORT = _whole_number("RCWEB_SMTP_PORT", 587)
if EMAIL_PORT > 65535:
    raise ImproperlyConfigured("RCWEB_SMTP_PORT must be 65535 or less.")
EMAIL_HOST_USER = os.environ.get("RCWEB_SMTP_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("RCWEB_SMTP_PASSWORD", "")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = not EMAIL_USE_SSL and not _flag("RCWEB_SMTP_PLAIN")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = os.environ.get("RCWEB_MAIL_FROM") or f"rcweb@{_public.hostname or 'localhost'}"
EMAIL_BACKEND = "rcweb.mail.EmailBackend"
if not EMAIL_HOST:
    EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
elif not PUBLIC_URL:
    raise ImproperlyConfigured("Set RCWEB_URL with RCWEB_SMTP_HOST: links in mail need it.")

# Accounts

AUTH_USER_MODEL = "designs.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "project_list"
OPEN_SIGNUP = _flag("RCWEB_OPEN_SIGNUP")
ACCOUNT_ADAPTER = "designs.views.accounts.AccountAdapter"
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_FORMS = {
    "signup": "designs.views.accounts.SignupForm",
    "reset_password_from_key": "designs.views.accounts.ResetPasswordForm",
}
ACCOUNT_EMAIL_SUBJECT_PREFIX = ""
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_RATE_LIMITS = {"invite": "100/h/user"}
MFA_SUPPORTED_TYPES = ["totp", "recovery_codes"]
MFA_TOTP_ISSUER = "rcweb"
MFA_ALLOW_UNVERIFIED_EMAIL = True

# With DEBUG off, Django would otherwise only mail its errors to administrators.

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
