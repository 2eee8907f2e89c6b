"""Sends a page's form as a browser without JavaScript would."""

from html.parser import HTMLParser


class _FormReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.fields, self.select, self.in_template = {}, None, False

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.in_template |= tag == "template"
        if self.in_template:
            return
        if tag == "input" and "name" in attributes:
            self.fields.setdefault(attributes["name"], []).append(attributes.get("value", ""))
        elif tag == "select":
            self.select = self.fields.setdefault(attributes["name"], [])
            self.select.append(None)
        elif tag == "option" and (self.select[-1] is None or "selected" in attributes):
            self.select[-1] = attributes["value"]

    def handle_endtag(self, tag):
        self.in_template &= tag != "template"


def fields_of(response, inputs=None, **others):
    """The page's fields by name, with some of the member's inputs and other fields typed over."""
    reader = _FormReader()
    reader.feed(response.text)
    fields = {name: each[0] if len(each) == 1 else each for name, each in reader.fields.items()}
    fields["csrfmiddlewaretoken"] = reader.fields["csrfmiddlewaretoken"][0]
    typed = {f"input-{name}": value for name, value in (inputs or {}).items()}
    assert typed.keys() <= fields.keys()
    return fields | typed | others
