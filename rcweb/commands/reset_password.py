"""Print a one-time link with which a person chooses a new password."""

import argparse

from designs.services.refusal import Refused
from rcweb.startup import add_data_argument, failing_as, migrate, start_django

_DEFAULT_SITE = "http://127.0.0.1:8000"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", help="the address that the person signs in with")
    parser.add_argument(
        "--no-two-factor", action="store_true", help="also turn off two-factor sign-in"
    )
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("cannot start"):
        start_django(args.data)
        migrate()

    from allauth.mfa.models import Authenticator
    from django.conf import settings

    from designs.services.accounts import account_at, password_reset_path

    user = account_at(args.email)
    if not user.is_active:
        raise Refused(f"the account of {user.email} is closed: run `rcweb reopen-account` first")
    if args.no_two_factor:
        Authenticator.objects.filter(user=user).delete()
        print("Two-factor sign-in is off for this account.")
    print(f"Give {user.email} this link, which works once, within three days:\n")
    print(f"    {settings.PUBLIC_URL or _DEFAULT_SITE}{password_reset_path(user)}\n")
    if not settings.PUBLIC_URL:
        print(f"If the server is not at {_DEFAULT_SITE}, put its address in that place.")
    return 0
