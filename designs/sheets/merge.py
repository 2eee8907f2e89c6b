"""Joining PDFs that were rendered apart, and numbering their pages as one document."""

from collections.abc import Iterable
from dataclasses import dataclass
from io import BytesIO

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)

from designs.sheets.fonts import FONT_FILES, text_ems

# Where pdf.css puts a sheet's own page number: points from the right and bottom edges.
_RIGHT, _BASELINE, _SIZE = 40, 27, 8
_FONT = NameObject("/PageNumber")


@dataclass(frozen=True)
class Part:
    pdf: bytes
    bookmark: str = ""  # the part's own bookmarks are nested under it
    numbered: bool = True  # a cover is counted, but shows no number


def page_count(pdf: bytes) -> int:
    return len(PdfReader(BytesIO(pdf)).pages)


def merge_pdfs(
    parts: Iterable[Part | bytes], *, title: str = "", author: str = "", page_numbers: bool = False
) -> bytes:
    """With `page_numbers`, stamps "Page x of y" on parts that were rendered without their own.

    A link to "page:7" in a part leads to that page of the whole.
    """
    writer = PdfWriter()
    numbered: list[int] = []
    for given in parts:
        part, first = given if isinstance(given, Part) else Part(given), len(writer.pages)
        writer.append(BytesIO(part.pdf), outline_item=part.bookmark or None)
        if page_numbers and part.numbered:
            numbered += range(first, len(writer.pages))
    _link_pages(writer)
    if numbered:
        font, total = _embed_font(writer), len(writer.pages)
        for index in numbered:
            _stamp(writer, writer.pages[index], font, f"Page {index + 1} of {total}")
    details = {"/Title": title, "/Author": author, "/Creator": "rcweb"}
    writer.add_metadata({key: text for key, text in details.items() if text})
    merged = BytesIO()
    writer.write(merged)
    return merged.getvalue()


def _link_pages(writer: PdfWriter) -> None:
    for page in writer.pages:
        for reference in page.annotations or ():
            link = reference.get_object()
            scheme, _, number = (link["/A"].get("/URI", "") if "/A" in link else "").partition(":")
            if scheme == "page":
                target = writer.pages[int(number) - 1].indirect_reference
                link[NameObject("/Dest")] = ArrayObject([target, NameObject("/Fit")])
                del link["/A"]


def _stamp(writer: PdfWriter, page: PageObject, font: IndirectObject, text: str) -> None:
    """Adds a stream to the page; `merge_page` would parse and rewrite all that is on it."""
    resources = _child(page, "/Resources")
    _child(resources, "/Font")[_FONT] = font
    x = float(page.mediabox.right) - _RIGHT - _SIZE * text_ems(text)
    stamp = f"\nQ q 0.3 g BT {_FONT} {_SIZE} Tf {x:.2f} {_BASELINE} Td ({text}) Tj ET Q"
    contents = page.raw_get("/Contents")
    streams = contents.get_object()
    page[NameObject("/Contents")] = ArrayObject(
        [
            _add(writer, _stream(b"q\n")),
            *(streams if isinstance(streams, ArrayObject) else [contents]),
            _add(writer, _stream(stamp.encode())),
        ]
    )


def _embed_font(writer: PdfWriter) -> IndirectObject:
    """Building departments ask that every font be embedded, so no standard font will do."""
    program = FONT_FILES["text"].read_bytes()
    file = _stream(program).flate_encode()
    file[NameObject("/Length1")] = NumberObject(len(program))
    descriptor = _dictionary(
        Type="FontDescriptor",
        FontName="SheetText",
        Flags=34,  # serif, with a Latin character set
        FontBBox=[-100, -300, 1100, 1000],
        ItalicAngle=0,
        Ascent=762,
        Descent=-238,
        CapHeight=657,
        StemV=80,
        FontFile2=_add(writer, file),
    )
    font = _dictionary(
        Type="Font",
        Subtype="TrueType",
        BaseFont="SheetText",
        Encoding="WinAnsiEncoding",
        FirstChar=32,
        LastChar=126,
        Widths=[round(1000 * text_ems(chr(code))) for code in range(32, 127)],
        FontDescriptor=_add(writer, descriptor),
    )
    return _add(writer, font)


def _dictionary(**entries: str | int | list[int] | IndirectObject) -> DictionaryObject:
    def converted(value: str | int | list[int] | IndirectObject) -> PdfObject:
        if isinstance(value, str):
            return NameObject(f"/{value}")
        if isinstance(value, list):
            return ArrayObject(map(NumberObject, value))
        return NumberObject(value) if isinstance(value, int) else value

    return DictionaryObject({converted(key): converted(value) for key, value in entries.items()})


def _child(parent: DictionaryObject, key: str) -> DictionaryObject:
    child: DictionaryObject = parent.setdefault(NameObject(key), DictionaryObject()).get_object()
    return child


def _stream(data: bytes) -> StreamObject:
    stream = StreamObject()
    stream.set_data(data)
    return stream


def _add(writer: PdfWriter, item: PdfObject) -> IndirectObject:
    return writer._add_object(item)  # pypdf has no public way to add an object
