"""A restore brings records back, but not access that was withdrawn after the backup was made."""

from collections.abc import Iterator
from pathlib import Path

from django.conf import settings

from accounts.models import Membership, Role, User
from api.models import Token
from api.services.tokens import revoke
from backups import access_log
from backups.access_log import PASSWORD, PERSONAL, REVOKED, Entry, entries_in, key_of, role_in
from backups.folders import both_folders, folder
from backups.holdings import Holdings, holdings
from installations.actor import acting
from installations.changes import assign

Latest = dict[tuple[str, str], Entry]  # by whose and what


def access_since(path: Path) -> Latest:
    """From the logs and other backups in the data folder, in the second folder, and beside this backup."""
    if (then := holdings(path)) is None:
        return {}
    own = [Path(settings.DATA_FOLDER).resolve(), folder().resolve()]
    entries: list[Entry] = []
    for where in {*own, *(each.resolve() for each in [*both_folders(), path.parent])}:
        found = entries_in(where)
        for other in filter(None, map(holdings, _zip_files(where))):
            found += _shown_by(other, then)
        # A file that merely lies nearby may take access away, but must not choose anyone's password.
        entries += [each for each in found if where in own or each.what != PASSWORD]
    since = (each for each in entries if each.what == REVOKED or each.at > then.made_at)
    return {(each.whose, each.what): each for each in sorted(since, key=lambda each: each.at)}


def _zip_files(where: Path) -> list[Path]:
    try:
        return list(where.glob("*.zip"))
    except OSError:
        return []


def _shown_by(other: Holdings, then: Holdings) -> Iterator[Entry]:
    for digest, at in other.revoked_tokens.items():
        yield Entry(at, digest, REVOKED, True)
    if other.carries_on_from(then):
        for person in then.people:
            yield from (Entry(other.made_at, person, name, other.people[person][name]) for name in PERSONAL)
        for person, plant in then.roles:
            if plant in other.plants:
                yield Entry(other.made_at, person, role_in(plant), other.roles.get((person, plant), ""))


def withdraw_again(since: Latest, revoke_tokens: bool) -> list[str]:
    """On the restored rows. It grants nothing. Gives a sentence for each thing done."""
    # Kept for the next restore, by when the backups that showed them may be gone.
    access_log.add(each for each in since.values() if each.what == REVOKED)
    with acting(source="restoring a backup", reason="This was done after the backup was made."):
        return [*_tokens(since, revoke_tokens), *_people(since), *_roles(since)]


def _tokens(since: Latest, revoke_all: bool) -> Iterator[str]:
    for token in Token.objects.filter(revoked_at=None).select_related("owner"):
        if entry := since.get((token.digest, REVOKED)):
            revoke(token, entry.at)
            yield f"{_named(token)} stays revoked."
        elif revoke_all:
            revoke(token)
            yield f"{_named(token)} is now revoked."


def _people(since: Latest) -> Iterator[str]:
    for user in User.objects.order_by("pk"):
        now = {name: entry.value for name in PERSONAL if (entry := since.get((key_of(user), name)))}
        if user.is_active and now.get("is_active") is False:
            assign(user, is_active=False)
            yield f"{user.username} stays unable to sign in."
        if user.is_superuser and now.get("is_superuser") is False:
            assign(user, is_superuser=False)
            yield f"{user.username} is still no longer the site's administrator."
        if now.get(PASSWORD, user.password) != user.password:
            assign(user, password=now[PASSWORD])
            yield f"{user.username} keeps their newer password."


def _roles(since: Latest) -> Iterator[str]:
    for member in Membership.objects.select_related("user", "installation"):
        if (entry := since.get((key_of(member.user), role_in(member.installation_id)))) is None:
            continue
        if entry.value not in Role.values:
            member.delete()
            yield f"{member} stays removed from {member.installation}."
        elif not Role(str(entry.value)).covers(Role(member.role)):
            assign(member, role=entry.value)
            yield f"{member} keeps the lower role “{entry.value}” in {member.installation}."


def who_has_access() -> list[str]:
    """For someone to look over, where it is not known what was withdrawn."""
    tokens = Token.objects.filter(revoked_at=None).select_related("owner")
    members = Membership.objects.filter(user__is_active=True).select_related("user", "installation")
    return [
        *map(_named, tokens),
        *(
            f"{each.username}, the site's administrator"
            for each in User.objects.filter(is_superuser=True, is_active=True)
        ),
        *(f"{each}, {each.role} in {each.installation}" for each in members),
    ]


def _named(token: Token) -> str:
    return f"The API token “{token.name}” of {token.owner.username}"
