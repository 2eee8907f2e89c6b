"""Several writers, several servers, and servers killed in the middle of a write."""

import signal
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPException
from io import BytesIO

import pytest
from django.urls import reverse

from designs.models import Activity, Member, Project, Revision
from designs.models.schedules import ScheduleImport
from designs.services.archives.writing import write_archive
from tests.views.posting import fields_of

CUT_OFF = (OSError, HTTPException)


def test_twenty_writers_on_two_servers_one_of_which_is_killed(
    serve, project, member, client_for, owner
):
    url = reverse("member_add", args=[project.pk, "beam_section"])
    form = fields_of(client_for(owner).get(url))
    doomed, survivor = serve(), serve()
    acknowledged = []

    def write(writer):
        for turn in range(4):
            name = f"W{writer}-{turn}"
            try:
                status, _ = (survivor if writer % 2 else doomed).send(url, form | {"name": name})
            except CUT_OFF:
                assert writer % 2 == 0
                return
            assert status == 302
            acknowledged.append(name)
            if (writer % 2, turn) == (0, 1):
                doomed.process.kill()

    with ThreadPoolExecutor(20) as writers:
        list(writers.map(write, range(20)))

    assert 40 < len(acknowledged) < 80
    stored = list(Member.objects.values_list("name", "current__name", "position"))
    assert set(acknowledged) <= {name for name, _, _ in stored}
    assert all(name == revised for name, revised, _ in stored)
    assert [position for _, _, position in stored] == list(range(1, len(stored) + 1))
    logged = Activity.objects.filter(text__startswith="added")
    assert Member.objects.count() == Revision.objects.count() == logged.count() == len(stored)
    saved_by_the_other = Member.objects.filter(name__regex=r"^W\d?[02468]-").first()
    assert survivor.send(saved_by_the_other.get_absolute_url())[0] == 200


def test_a_server_killed_during_a_save_or_an_import_leaves_no_half(
    serve, project, member, client_for, owner
):
    client, archive = client_for(owner), BytesIO()
    write_archive(project, archive)
    cells = "name,kind,b,h,Mu\n" + "".join(f"S{n},beam_section,12,20,90\n" for n in range(3))
    client.post(reverse("schedule_upload", args=[project.pk]), {"cells": cells})
    confirm = reverse("schedule_confirm", args=[project.pk, ScheduleImport.objects.get().pk])
    edited = fields_of(client.get(member.get_absolute_url()), {"M_L": "40"})
    writes = {
        member.get_absolute_url(): edited,
        confirm: {},
        reverse("project_import"): {"archive": archive},
    }

    def counts():
        return [model.objects.count() for model in (Project, Member, Revision)]

    for url, form in writes.items():
        archive.seek(0)
        server = serve(dies_after='INSERT INTO "designs_revision"')
        with pytest.raises(CUT_OFF):
            server.send(url, form)
        assert server.process.wait() == -signal.SIGKILL
        assert counts() == [1, 1, 1]
        assert Member.objects.get().revision_number == 1

    for url, form in writes.items():
        archive.seek(0)
        assert client.post(url, form).status_code == 302
    assert counts() == [2, 5, 6]
