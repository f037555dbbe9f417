import pytest

from api.services.tokens import make_token
from tests.api.programs import Program


@pytest.fixture
def program_for(django_user_model):
    def make(role, installation):
        user = django_user_model.objects.create(username=role.replace(" ", "-"))
        installation.members.create(user=user, role=role)
        return Program(make_token(user, "ERP"))

    return make


@pytest.fixture
def erp(program_for, small):
    return program_for("data entry", small)
