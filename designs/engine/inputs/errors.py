"""What is raised for input that cannot be read or cannot be a member."""


class ReadError(ValueError):
    """One typed value cannot be read. The message is for the user, in plain text."""


class InputError(ValueError):
    """Slips in a member's inputs, as plain-text messages by input name."""

    def __init__(self, /, **errors: str) -> None:
        super().__init__("; ".join(f"{name}: {message}" for name, message in errors.items()))
        self.errors = errors
