"""What others may react to. Each is sent inside the transaction, with the project locked."""

from django.dispatch import Signal

revisions_saved = Signal()  # project, revisions, user
members_deleted = Signal()  # project, members, user
members_restored = Signal()  # project, members, user
member_duplicated = Signal()  # original, copy, user
