"""What the issued PDF says."""

import re
from io import BytesIO

import pytest
from PIL import Image
from pypdf import PdfReader

from designs.models import Member
from designs.models.packages import Package
from designs.services import logos
from designs.services.packages import document
from designs.services.packages.issuing import NeedsConfirming, Pick, issue
from designs.services.packages.records import issued_pdf
from designs.services.reviews import sign
from tests.conftest import REFERENCE_BEAM

HOSTILE = '<img src="file:///x">$a$'


def squeezed(text):
    return re.sub(r"\s", "", text)


def says(page, *texts):
    return all(squeezed(text) in squeezed(page.extract_text()) for text in texts)


def test_a_whole_package(project, owner, checker, make_member, run_jobs, monkeypatch):
    monkeypatch.setattr(document, "_CONTENTS_LINES", 2)  # so that its length is misjudged
    png = BytesIO()
    Image.new("RGB", (60, 20), "navy").save(png, "PNG")
    logos.set_logo(project, logos.reencoded(png.getvalue()), owner)
    signed = make_member("B1")
    weak = make_member(HOSTILE, inputs=REFERENCE_BEAM | {"M_L": "300 kip*ft", "fc": "5000 psi"})
    sign(signed, 1, checker)
    Member.objects.filter(pk=weak.pk).update(out_of_date=True)
    package = Package(
        project=project,
        purpose="For permit",
        revision="A",
        notes="Soil report <b>7</b>",
        with_schedules=True,
        with_quantities=True,
    )
    picks = [Pick(weak.pk, 1, summary_only=True), Pick(signed.pk, 1)]
    with pytest.raises(NeedsConfirming, match="fails and is out of date") as asked:
        issue(package, picks, owner)
    issue(package, picks, owner, asked.value.doubts)
    run_jobs()
    package.refresh_from_db()

    reader = PdfReader(BytesIO(issued_pdf(package)))
    pages = reader.pages
    assert len(pages) == package.pages
    starts = {
        mark.title.partition(": ")[0]: reader.get_destination_page_number(mark)
        for mark in reader.outline
        if not isinstance(mark, list)
    }
    front = ["Cover", "Design basis", "Summary of members", "Contents"]
    assert list(starts) == [*front, HOSTILE, "B1", "Schedules", "Quantities"]
    for number, page in enumerate(pages, start=1):
        assert says(page, f"Page {number} of {len(pages)}") == (number > 1)

    cover = pages[0]
    assert says(cover, "Firm", "Warehouse", "For permit", "J-100", "Seal and signature")
    assert says(cover, "Failing a check: 1 of 2", "Out of date: 1 of 2", "DRAFT: 1 of 2")
    assert [image.image.size for image in cover.images] == [(60, 20)]
    assert says(pages[1], "Soil report <b>7</b>", "ACI 318-11", "4000 psi", "5000 psi")
    assert says(
        pages[starts["Summary of members"]], "FAIL", "OUT OF DATE", "DRAFT", "PASS", "CH 20"
    )

    listed = [index for title, index in starts.items() if title not in ("Cover", "Contents")]
    contents = pages[starts["Contents"]]
    targets = [link.get_object()["/Dest"][0].get_object() for link in contents.annotations]
    assert [reader.get_page_number(target) for target in targets] == listed
    lines = contents.extract_text(extraction_mode="layout")
    printed = re.findall(r"[a-z)] {5,}(\d+)$", lines, flags=re.MULTILINE)
    assert [int(number) - 1 for number in printed] == listed

    assert says(pages[starts[HOSTILE]], HOSTILE, "the working is not shown")
    for page in pages[starts[HOSTILE] : starts["B1"]]:
        assert says(page, "DRAFT", "FAILS, OUT OF DATE")
    for page in pages[starts["B1"] : starts["Schedules"]]:
        assert says(page, "CH 20")
        assert not says(page, "DRAFT")
    assert says(pages[starts["Schedules"]], "B1", "2-#10", "FAILS")


def test_the_next_issue_prints_what_changed(issued, member, edit):
    first = issued(member)
    edit(member, b="14 in", reason="Wider for the duct")
    second = issued(member, revision="B", previous=first)
    pages = PdfReader(BytesIO(issued_pdf(second))).pages
    assert says(pages[2], "Changes since revision A", "12 in", "14 in", "Wider for the duct")
