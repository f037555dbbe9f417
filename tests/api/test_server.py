"""With the real server, and the real commands."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from urllib.request import ProxyHandler, Request, build_opener

from tests.api.programs import USAGE, line
from tests.plants import SMALL_PLANT, write

MAKE_TOKEN = """
from accounts.models import User
from api.services.tokens import make_token
print(make_token(User.objects.create_superuser("boss"), "ERP"))
"""


def test_repeats_at_once_add_one_line_and_a_restored_backup_still_knows_them(
    server, hapledger, python, tmp_path
):
    hapledger("import", write(tmp_path / "plant", SMALL_PLANT))
    secret, together = python(MAKE_TOKEN).stdout.strip(), Barrier(6)

    def post(number):
        body = json.dumps({"lines": [line("same"), line(f"own-{number}", quantity=1)]}).encode()
        headers = {"Authorization": f"Bearer {secret}", "Content-Type": "application/json"}
        together.wait()
        with build_opener(ProxyHandler({})).open(Request(server + USAGE, body, headers)) as response:
            return json.load(response)["lines"][0]["outcome"]

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(post, range(6))) == ["added", *["unchanged"] * 5]

    elsewhere = {"HAPLEDGER_DATA": str(tmp_path / "elsewhere"), "DATABASE_URL": ""}
    assert (
        hapledger("backup", "all.zip").returncode
        == hapledger("restore", "all.zip", **elsewhere).returncode
        == 0
    )
    again = f"""
    from django.test import Client
    client = Client(headers={{"Authorization": "Bearer {secret}", "Host": "localhost"}})
    print(client.post("{USAGE}", {{"lines": [{line("same")}]}}, "application/json").json()["lines"][0]["outcome"])
    print(sum(each["quantity"] for each in client.get("{USAGE}?month=2026-02").json()["lines"]))
    """
    assert python(again, **elsewhere).stdout.split() == ["unchanged", "206"]
