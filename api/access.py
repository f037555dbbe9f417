"""A token has its owner's role in each installation, and its changes carry both their names."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.http import HttpRequest
from ninja.security import HttpBearer

from accounts.models import Role
from api.faults import Code, reject
from api.models import Token
from api.services.tokens import recognise
from common.faults import quoted
from installations.actor import acting
from installations.local_time import answer_in_local_time
from installations.models import Installation


class BearerToken(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> Token:
        return recognise(token)


def token_of(request: HttpRequest) -> Token:
    token: Token = vars(request)["auth"]
    return token


def installation_for(request: HttpRequest, code: str, needed: Role = Role.VIEWER) -> Installation:
    """To someone with no role there, it does not exist."""
    owner = token_of(request).owner
    found = None if "\0" in code else owner.installations().filter(code=code).first()
    if found is None:
        cause = f"You have no installation with the ID {quoted(code)}."
        raise reject(Code.NOT_FOUND, cause, "Use an ID from /api/v1/installations.", "installation")
    if not owner.may(needed, found):
        cause = f"This needs the role “{needed}”, and yours here is “{owner.role_in(found)}”."
        raise reject(Code.FORBIDDEN, cause, "Ask an administrator of the installation.")
    answer_in_local_time(request, found)
    return found


@contextmanager
def acting_by_token(request: HttpRequest, reason: str, seen: str) -> Iterator[None]:
    """`seen` is the digest of a refusal's differences, for a sender who agrees to those and no others."""
    token = token_of(request)

    def agrees(installation: Installation, digest: str) -> bool:
        if reason and not token.owner.may(Role.APPROVER, installation):
            raise reject(
                Code.FORBIDDEN, "This would alter a signed month.", "Ask an approver to make the change."
            )
        return seen in ("", digest)

    # A browser that is also signed in is a program here, and gets no page of questions.
    answers = {"agrees_to_amend": agrees, "agrees_to": None, "asks_first": False}
    with acting(name=token.owner.get_username(), source=str(token), reason=reason, **answers):
        yield
