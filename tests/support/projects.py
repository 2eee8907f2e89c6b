"""Members whose loads are easy to follow by hand, and how a project stands."""

from designs.models import Member

SLAB = {"spans": "10 ft", "h": "6 in", "q_D": "25 psf", "q_L": "60 psf"}  # 100 psf dead in all
BEAM = {"spans": "20 ft", "b": "12 in", "h": "24 in", "self_weight": "false"}
LOADED_BEAM = BEAM | {"w_D": "1 kip/ft", "w_L": "0.5 kip/ft"}
COLUMN = {"b": "12 in", "h": "12 in", "height": "10 ft"}  # 1.5 kip
FOOTING = {"column_b": "12 in", "column_h": "12 in", "q_allowable": "2000 psf", "P_D": "1 kip"}


def stale():
    return set(Member.objects.live().filter(out_of_date=True).values_list("name", flat=True))


def roles(project):
    return dict(project.collaborators.values_list("user__name", "role"))
