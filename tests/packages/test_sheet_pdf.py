from io import BytesIO

import pytest
from django.urls import reverse
from pypdf import PdfReader

from designs.models.packages import RenderedSheet
from designs.services import sheet_pdfs
from designs.services.reviews import sign
from designs.sheets.pdf import PdfUnavailable
from designs.views.downloads import file_name


def without_pango(*args, **kwargs):
    raise PdfUnavailable


def first_page(response):
    return PdfReader(BytesIO(response.getvalue())).pages[0]


def test_a_sheet_is_rendered_once_and_again_when_signed(
    client_for, viewer, checker, member, monkeypatch
):
    client, url = client_for(viewer), reverse("revision_pdf", args=[member.pk, 1])
    response = client.get(url)
    assert response["Content-Type"] == "application/pdf"
    assert response["Content-Disposition"] == 'inline; filename="J-100-B1-rev-1.pdf"'
    first = response.getvalue()
    text = PdfReader(BytesIO(first)).pages[0].extract_text()
    assert "DRAFT" in text.replace(" ", "")
    assert "Page 1 of" in text

    with monkeypatch.context() as patch:
        patch.setattr(sheet_pdfs, "sheet_pdf", without_pango)
        assert client.get(url).getvalue() == first

    sign(member, 1, checker)
    text = first_page(client.get(url)).extract_text()
    assert "DRAFT" not in text.replace(" ", "")
    assert "CH 20" in text
    assert RenderedSheet.objects.count() == 1


def test_a_sheet_is_stamped_while_it_is_out_of_date(client_for, owner, linked, edit):
    client, (column, footing) = client_for(owner), linked

    def stamped(name, number=2):
        response = client.get(reverse(name, args=[footing.pk, number]), {"summary": "1"})
        text = first_page(response).extract_text() if name == "revision_pdf" else response.text
        return "OUTOFDATE" in text.replace(" ", "")

    assert not stamped("revision_pdf")
    edit(column, P_L="120 kip")
    assert all(map(stamped, ["revision_pdf", "revision_print", "revision"]))
    assert not stamped("revision", 1)
    edit(footing)
    assert not stamped("revision", 3)


def test_either_paper_can_be_asked_for(client_for, owner, member):
    client, url = client_for(owner), reverse("revision_pdf", args=[member.pk, 1])
    for paper, width in (("", 612), ("a4", 595)):
        page = first_page(client.get(url, {"paper": paper, "summary": "1"}))
        assert round(page.mediabox.width) == width
        assert "the working is not shown" in page.extract_text()
    assert client.get(url, {"paper": "A3"}).status_code == 400


def test_without_pango_it_says_what_to_install(client_for, owner, member, monkeypatch):
    monkeypatch.setattr(sheet_pdfs, "sheet_pdf", without_pango)
    response = client_for(owner).get(reverse("revision_pdf", args=[member.pk, 1]))
    assert response.status_code == 503
    assert "apt install libpango" in response.text
    assert reverse("revision_print", args=[member.pk, 1]) in response.text


@pytest.mark.parametrize(
    ("parts", "name"),
    [
        (["", '../B"1\r\n\u202efdp.exe'], "B-1-fdp-exe.pdf"),
        (["বিম ১", "梁"], "বিম-১-梁.pdf"),
        (["梁" * 80], "梁" * 20 + ".pdf"),
        (["***"], "rcweb.pdf"),
    ],
)
def test_file_names_are_safe(parts, name):
    assert file_name(*parts, extension="pdf") == name
