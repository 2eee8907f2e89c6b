"""A revision's sheet as a PDF, kept in the database until something that it shows changes."""

import hashlib
import json
from dataclasses import astuple, replace
from uuid import UUID

from designs import __version__
from designs.models import Revision
from designs.models.packages import RenderedSheet
from designs.services.title_blocks import title_block
from designs.sheets import TitleBlock
from designs.sheets.page import document_title
from designs.sheets.pdf import merge_pdfs, page_count, sheet_pdf


def revision_pdf(revision: Revision, paper: str = "", *, summary_only: bool = False) -> bytes:
    """On the project's paper unless another is named. Raises PdfUnavailable."""
    block = title_block(revision)
    block = replace(block, paper=paper or block.paper)
    sheet = rendered_sheet(revision.pk, block, summary_only=summary_only)
    title = document_title(revision.calculation, block)
    return merge_pdfs([bytes(sheet.pdf)], title=title, author=block.by, page_numbers=True)


def fingerprint(revision_id: UUID, block: TitleBlock, *, summary_only: bool) -> str:
    """A revision never changes, so its id stands for its calculation."""
    shown = [__version__, str(revision_id), astuple(block), summary_only]
    return hashlib.sha256(json.dumps(shown).encode()).hexdigest()


def rendered_sheet(revision_id: UUID, block: TitleBlock, *, summary_only: bool) -> RenderedSheet:
    wanted = fingerprint(revision_id, block, summary_only=summary_only)
    if stored := RenderedSheet.objects.filter(fingerprint=wanted).first():
        return stored
    calculation = Revision.objects.values_list("calculation", flat=True).get(pk=revision_id)
    pdf = sheet_pdf(calculation, block, summary_only=summary_only, page_numbers=False)
    sheet = RenderedSheet(
        revision_id=revision_id,
        form=f"{block.paper} {'summary' if summary_only else 'full'} {block.stamp}".strip(),
        fingerprint=wanted,
        pdf=pdf,
        pages=page_count(pdf),
    )
    RenderedSheet.objects.bulk_create(
        [sheet],
        update_conflicts=True,
        unique_fields=["revision", "form"],
        update_fields=["fingerprint", "pdf", "pages"],
    )
    return sheet
