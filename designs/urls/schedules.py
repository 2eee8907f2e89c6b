from django.urls import path

from designs.urls import PROJECT
from designs.views import schedule_imports, schedules

_SCHEDULES = PROJECT + "schedules/"
_QUANTITIES = PROJECT + "quantities/"
_IMPORT = _SCHEDULES + "import/<uuid:import_id>/"

urlpatterns = [
    path(_SCHEDULES, schedules.tables_page, {"subject": "schedules"}, name="schedules"),
    path(
        _SCHEDULES + "file/", schedules.tables_file, {"subject": "schedules"}, name="schedules_file"
    ),
    path(_QUANTITIES, schedules.tables_page, {"subject": "quantities"}, name="quantities"),
    path(
        _QUANTITIES + "file/",
        schedules.tables_file,
        {"subject": "quantities"},
        name="quantities_file",
    ),
    path(_SCHEDULES + "inputs/", schedules.inputs_file, name="schedule_inputs"),
    path(_SCHEDULES + "templates/<slug:kind>/", schedules.template_file, name="schedule_template"),
    path(_SCHEDULES + "import/", schedule_imports.upload, name="schedule_upload"),
    path(_IMPORT, schedule_imports.preview, name="schedule_preview"),
    path(_IMPORT + "progress/", schedule_imports.progress, name="schedule_progress"),
    path(_IMPORT + "confirm/", schedule_imports.confirm, name="schedule_confirm"),
    path(_IMPORT + "discard/", schedule_imports.discard, name="schedule_discard"),
]
