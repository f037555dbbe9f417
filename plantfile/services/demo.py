from itertools import count

from django.db import transaction

from common.months import today
from compliance.core.duties import tri_owed
from installations.actor import acting
from installations.changes import assign
from installations.models import Installation
from plantfile.core.demo import demo_plant
from plantfile.services.importing import import_plant


@transaction.atomic
def open_demo() -> Installation:
    if demo := Installation.objects.filter(is_demo=True).first():
        return demo
    taken = set(Installation.objects.values_list("code", flat=True))
    code = next(code for number in count(1) if (code := f"DEMO-{number}") not in taken)
    with acting(source="the demo's invented records"):
        demo = assign(import_plant(demo_plant(code)).installation, is_demo=True)
        for duty in demo.duties.exclude(key="").exclude(key=tri_owed(today().year).key):
            assign(duty, done_on=min(duty.due or today(), today()))
        demo.alerts.filter(kind="duty").delete()  # raised by the import, before the duties were done
    return demo
