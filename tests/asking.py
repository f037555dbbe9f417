"""Answering the page that shows a change's before and after."""

from tests.pages import fields, soup


def asks(page):
    return bool(soup(page).select("[name=amendment-digest]"))


def agree(client, page, reason="", **more):
    assert asks(page)
    typed = {"amendment-reason": reason} if reason else {}
    return client.post(page.request["PATH_INFO"], fields(page) | typed | more, follow=True)


def go_back(client, page):
    return agree(client, page, **{"amendment-go-back": ""})
