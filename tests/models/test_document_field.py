import pytest
from django.core import serializers

from designs.models import Project


def test_a_document_comes_back_exactly(project):
    document = {"zz": 1.0, "a": [1e22, None, "\0 ধ"], "m": {"long key": 1, "k": True}}
    Project.objects.update(materials=document)
    project.refresh_from_db()
    assert repr(project.materials) == repr(document)


def test_a_document_survives_serialization(project):
    (loaded,) = serializers.deserialize("json", serializers.serialize("json", [project]))
    assert loaded.object.materials == {"fc": "4000 psi", "fy": "60 ksi"}


def test_a_number_that_json_lacks_is_refused(project):
    with pytest.raises(ValueError, match="Out of range"):
        Project.objects.update(materials={"fc": float("nan")})
