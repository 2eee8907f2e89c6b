"""Let the person whose account was closed sign in again."""

import argparse

from rcweb.startup import add_data_argument, failing_as, migrate, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", help="the address that the person signs in with")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("nothing was changed"):
        start_django(args.data)
        migrate()

        from designs.services.accounts import account_at, reopen_account

        user = account_at(args.email)
        reopen_account(user)
    print(f"The account of {user.email} is open, with the password and roles that it had.")
    return 0
