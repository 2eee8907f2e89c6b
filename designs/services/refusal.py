class Refused(Exception):
    """What was asked is against a rule of sharing or checking. The message is for the user."""
