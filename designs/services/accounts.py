"""Who may create an account."""


def first_account_path() -> str | None:
    """While there is no account, the path of a one-time link that creates the first."""
    return None
