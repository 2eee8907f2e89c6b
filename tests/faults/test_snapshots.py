from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from designs.models import Project
from designs.services.snapshots import snapshot


def test_a_snapshot_neither_sees_a_writer_nor_holds_it_up(transactional_db):
    def write():
        Project.objects.create(name="Later")
        connection.close()

    with ThreadPoolExecutor(1) as other, snapshot():
        assert Project.objects.count() == 0
        other.submit(write).result(timeout=20)
        assert Project.objects.count() == 0
    assert Project.objects.count() == 1
