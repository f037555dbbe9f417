"""Adding a plant's own chemicals to the list, and taking them off again."""

from common.faults import refusing_at
from installations.changes import changing
from installations.models import Installation
from materials.core.own_chemicals import own_chemical
from materials.models import Chemical, Ingredient
from materials.services.loading import load_chemicals, load_hap_list, read_ingredient


def add_chemical(installation: Installation, chemical: str, cas: str, counts_as: str) -> None:
    with changing(installation):
        own = own_chemical(chemical, cas, counts_as, load_chemicals(installation))
        installation.chemicals.create(name=own.chemical, cas=own.cas, counts_as=own.counts_as)
        hap_list = load_hap_list(installation)
        for row in Ingredient.objects.filter(revision__material__installation=installation):
            with refusing_at(row.revision.cited):
                read_ingredient(row, hap_list)


def delete_chemical(chemical: Chemical) -> None:
    with changing(chemical.installation):
        chemical.delete()
