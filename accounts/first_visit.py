"""Who may create the first administrator: someone at this machine, or someone with the start-up token."""

import ipaddress

from django.contrib.auth.forms import UserCreationForm
from django.db import transaction
from django.http import HttpRequest
from django.http.request import split_domain_port
from django.utils.crypto import constant_time_compare, salted_hmac

from accounts.models import User

_PROXY_HEADERS = ("Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP", "Via")


def is_pending() -> bool:
    return not User.objects.exists()


def token() -> str:
    """Drawn from the secret key, so every process agrees on it and nothing is stored."""
    return salted_hmac("first visit", "", algorithm="sha256").hexdigest()[:24]


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False


def is_allowed(request: HttpRequest) -> bool:
    # Behind a proxy every visitor arrives from loopback, so the address alone proves nothing.
    is_local = (
        is_loopback(request.META.get("REMOTE_ADDR", ""))
        and is_loopback(split_domain_port(request.get_host())[0])
        and not any(header in request.headers for header in _PROXY_HEADERS)
    )
    return is_local or constant_time_compare(request.GET.get("token", "").strip(), token())


@transaction.atomic
def create_administrator(form: "UserCreationForm[User]") -> User | None:
    """None if someone else got there first."""
    if not is_pending():
        return None
    form.instance.is_superuser = True
    return form.save()
