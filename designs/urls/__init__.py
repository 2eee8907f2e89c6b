"""Routes, one module a subject."""

PROJECT = "projects/<uuid:project_id>/"
MEMBER = "members/<uuid:member_id>/"
