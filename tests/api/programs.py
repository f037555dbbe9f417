"""Calling the API as a plant's script would."""

import json
from decimal import Decimal

from django.test import Client

USAGE = "/api/v1/installations/S-1/usage"


def line(key="T-1", **fields):
    """200 lb of the small plant's resin, which emits 200 × 0.0615 = 12.3 lb of styrene."""
    usual = {"month": "2026-02", "emission_point": "EP-1", "material": "Resin", "quantity": 200, "unit": "lb"}
    return {"key": key} | usual | fields


def read(response, status=200):
    assert response["Content-Type"] == "application/json; charset=utf-8"
    assert response.status_code == status, response.content
    return json.loads(response.content, parse_float=Decimal)


def faults(response, status, error):
    """The line and field of each fault, once the answer is seen to have the one shape of an error."""
    answer = read(response, status)
    assert answer.keys() == {"error", "faults", "signed_months", "digest"}
    assert answer["error"] == error
    assert answer["faults"] and all(each["cause"] and each["remedy"] for each in answer["faults"])
    return [(each["line"], each["field"]) for each in answer["faults"]]


def outcomes(response):
    return [each["outcome"] for each in read(response)["lines"]]


class Program(Client):
    def __init__(self, secret):
        super().__init__(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})

    def send(self, body):
        return self.generic("POST", USAGE, body, "application/json")

    def add(self, *lines, **more):
        return self.send(json.dumps({"lines": lines, **more}))

    def correct(self, *lines, **more):
        return self.put(USAGE, json.dumps({"lines": lines, **more}), "application/json")

    def remove(self, key, **more):
        return self.delete(USAGE, query_params={"key": key, **more})

    def see(self, what, **query):
        return read(self.get(f"/api/v1/installations/S-1/{what}", query))

    def amounts(self, month="2026-02"):
        return [(each["key"], each["quantity"]) for each in self.see("usage", month=month)["lines"]]
