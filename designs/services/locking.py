from designs.models import Member
from designs.services.refusal import Refused


def lock_member(member: Member) -> Member:
    """Lock its project, and bring it up to date with what was saved while that was waited for."""
    member.project.lock()
    member.refresh_from_db(
        fields=[
            *Member.ADOPTED_FIELDS,
            "deleted_at",
            "out_of_date",
            "review_state",
            "review_imported",
        ]
    )
    if member.deleted_at:
        raise Refused(f"{member.name} has been deleted.")
    return member
