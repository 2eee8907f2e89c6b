from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from designs.services.logos import MAX_BYTES, logo_of, reencoded
from designs.services.refusal import Refused


def picture(kind, mode="RGB", size=(40, 20), colour=0, **options):
    file = BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()


def test_only_the_pixels_are_kept_upright_and_small():
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "private"  # turned a quarter, with a description
    png = reencoded(picture("JPEG", "CMYK", (960, 100), exif=exif) + b"private")
    assert b"private" not in png
    assert Image.open(BytesIO(png)).size == (50, 480)


def test_sixteen_bit_grey_stays_grey():
    png = reencoded(picture("PNG", "I;16", colour=100 * 257))
    assert Image.open(BytesIO(png)).getpixel((0, 0)) == (100, 100, 100, 255)


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a PNG or JPEG"),
        (picture("GIF"), "not a PNG or JPEG"),
        (picture("PNG")[:45], "damaged"),
        (picture("PNG", "1", (5000, 5000)), "million pixels"),
        (picture("PNG") + bytes(MAX_BYTES), "at most 2 MB"),
    ],
    ids=["svg", "gif", "cut short", "vast", "heavy"],
)
def test_what_is_refused(sent, message):
    with pytest.raises(Refused, match=message):
        reencoded(sent)


def test_an_owner_sets_and_removes_it(client_for, owner, project):
    client, url = client_for(owner), reverse("project_logo", args=[project.pk])

    def upload(content):
        return client.post(url, {"logo": SimpleUploadedFile("a.png", content)}, follow=True).text

    assert "data:image/png;base64," in upload(picture("JPEG"))
    assert "The logo was not changed" in upload(b"text")
    assert logo_of(project.pk).startswith(b"\x89PNG")
    client.post(url, {"remove": "1"})
    assert logo_of(project.pk) is None
