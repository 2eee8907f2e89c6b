class Refused(Exception):
    """What was asked cannot be done. The message is for the user, at `field` if one is named."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field
