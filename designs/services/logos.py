"""A firm's logo. Only pixels are kept: what is stored is never the file that was sent."""

from io import BytesIO
from uuid import UUID

from django.db import transaction
from PIL import Image, ImageFile, ImageOps

from designs.models import Project, User
from designs.models.activity import record
from designs.models.packages import Logo
from designs.services.refusal import Refused

MAX_BYTES = 2 * 2**20
_MAX_PIXELS = 16_000_000
_STORED_SIZE = (1000, 480)


def logo_of(project_id: UUID) -> bytes | None:
    logo = Logo.objects.filter(pk=project_id).first()
    return bytes(logo.png) if logo else None


@transaction.atomic
def set_logo(project: Project, png: bytes | None, user: User) -> None:
    """Store what `reencoded` gave, or with None remove the logo."""
    project.lock()
    Logo.objects.filter(project=project).delete()
    if png:
        Logo.objects.create(project=project, png=png)
    record(project, user, "changed the logo" if png else "removed the logo")


def reencoded(sent: bytes) -> bytes:
    if len(sent) > MAX_BYTES:
        raise Refused(f"A logo can be at most {MAX_BYTES // 2**20} MB.")
    too_large = Refused(f"A logo can have at most {_MAX_PIXELS // 10**6} million pixels.")
    ImageFile.LOAD_TRUNCATED_IMAGES = False  # importing WeasyPrint turns it on
    try:
        with Image.open(BytesIO(sent), formats=["PNG", "JPEG"]) as image:
            if image.width * image.height > _MAX_PIXELS:
                raise too_large
            pixels = _as_rgba(ImageOps.exif_transpose(image))
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, SyntaxError, ValueError) as error:
        raise Refused("This is not a PNG or JPEG image, or it is damaged.") from error
    pixels.thumbnail(_STORED_SIZE)
    pixels.info.clear()
    png = BytesIO()
    pixels.save(png, "PNG")
    return png.getvalue()


def _as_rgba(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16-bit grey, which a plain conversion would turn white
        image = image.point(lambda level: level / 257)
    return image.convert("RGBA")
