"""A package once it is asked for: its bytes, its links, and discarding one never issued."""

import hashlib

from django.db import transaction

from designs.models import User
from designs.models.activity import record
from designs.models.packages import Package, PackageFile, PackageLink, PackageState
from designs.services.refusal import Refused


def issued_pdf(package: Package) -> bytes:
    pdf = bytes(PackageFile.objects.get(package=package).pdf)
    if hashlib.sha256(pdf).hexdigest() != package.sha256:
        raise RuntimeError(f"The stored PDF of package {package.pk} is damaged: restore a backup.")
    return pdf


@transaction.atomic
def discard(package: Package, user: User) -> None:
    unissued = Package.objects.filter(pk=package.pk).exclude(state=PackageState.ISSUED)
    if unissued.select_for_update().first() is None:
        raise Refused("This package has been issued, and an issued package is kept for good.")
    unissued.delete()
    record(package.project, user, f"discarded {package}, which was never issued")


@transaction.atomic
def create_link(package: Package, recipient: str, user: User) -> PackageLink:
    link = package.links.create(recipient=recipient)
    record(package.project, user, f"made a {link}")
    return link


@transaction.atomic
def revoke_link(link: PackageLink, user: User) -> None:
    record(link.package.project, user, f"revoked a {link}")
    link.delete()
