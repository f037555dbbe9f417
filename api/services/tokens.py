"""Making, recognising and revoking tokens."""

import hashlib
import secrets
from datetime import datetime, timedelta

from django.dispatch import Signal
from django.utils import timezone

from accounts.models import User
from api.faults import Code, reject
from api.models import Token
from common.faults import Problem, quoted
from common.words import name_key, printable

PREFIX = "hap_"
USE_NOTED_EVERY = timedelta(minutes=1)  # so that a run of reads does not queue for the write lock

revoked = Signal()  # sent with `token`


def make_token(owner: User, name: str) -> str:
    """Gives the secret, which cannot be had again."""
    name = " ".join(printable(name).split())
    if not name:
        raise Problem("The name is blank.", "Name the program that will use it.", "name")
    if any(name_key(each.name) == name_key(name) for each in owner.tokens.filter(revoked_at=None)):
        raise Problem(
            f"You already have a token named {quoted(name)}.", "Revoke it, or use another name.", "name"
        )
    secret = PREFIX + secrets.token_hex(32)
    owner.tokens.create(name=name, beginning=secret[: len(PREFIX) + 6], digest=_digest(secret))
    return secret


def revoke(token: Token, at: datetime | None = None) -> None:
    Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=at or timezone.now())
    revoked.send(Token, token=token)


def recognise(secret: str) -> Token:
    token = Token.objects.select_related("owner").filter(digest=_digest(secret.strip())).first()
    if token is None:
        raise reject(Code.UNAUTHORIZED, "The token is not known here.", "Check that it was copied whole.")
    if token.revoked_at:
        raise reject(
            Code.UNAUTHORIZED, "The token was revoked.", "Make another under “API tokens” in your menu."
        )
    owner, now = token.owner, timezone.now()
    if not (owner.is_active and (owner.is_superuser or owner.memberships.exists())):
        raise reject(
            Code.UNAUTHORIZED, "The token's owner no longer has access.", "Use a token of someone who has."
        )
    if token.used_at is None or abs(now - token.used_at) >= USE_NOTED_EVERY:
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return token


def _digest(secret: str) -> str:
    """256 random bits cannot be guessed, so the hash needs no salt and no slowness."""
    return hashlib.sha256(secret.encode()).hexdigest()
