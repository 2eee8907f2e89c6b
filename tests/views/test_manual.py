import re
from urllib.parse import urljoin

import pytest
from django.urls import reverse

from designs.engine.members import kind_names


def test_every_link_from_the_member_page_through_the_manual_leads_somewhere(
    client_for, owner, member
):
    client, pages, links = client_for(owner), {}, set()
    waiting = [member.get_absolute_url()]
    while waiting:
        path = waiting.pop()
        if path not in pages:
            response = client.get(path)
            assert response.status_code == 200, path
            pages[path] = response.text
            found = (urljoin(path, each) for each in re.findall('href="(.*?)"', response.text))
            own = {each for each in found if each.startswith("/help/")}
            links |= own
            waiting += [each.partition("#")[0] for each in own]
    assert {f"/help/kinds/{kind}.md" for kind in kind_names()} <= pages.keys()
    assert "/help/using.md#typing-values" in links
    for path, _, place in (link.partition("#") for link in links):
        assert not place or f'id="{place}"' in pages[path], (path, place)


@pytest.mark.parametrize("page", ["../README.md", "kinds", "screenshot.png", "using"])
def test_only_its_pages_are_served(client, page):
    assert client.get(reverse("manual", args=[page])).status_code == 404
