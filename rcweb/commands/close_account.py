"""Shut a person out. Their revisions, comments and signatures stay."""

import argparse

from rcweb.startup import add_data_argument, failing_as, migrate, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", help="the address that the person signs in with")
    parser.add_argument(
        "--hand-to", metavar="EMAIL", help="who takes over the projects that nobody else owns"
    )
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("nothing was changed"):
        start_django(args.data)
        migrate()

        from designs.services.accounts import account_at, close_account

        user = account_at(args.email)
        successor = account_at(args.hand_to) if args.hand_to else None
        handed_over = close_account(user, successor)
    print(f"The account of {user.email} is closed.")
    for project in handed_over:
        print(f"{successor} is now an owner of {project}.")
    return 0
