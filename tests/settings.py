import atexit
import os
import shutil
import tempfile

from tests.servers import start_postgres

# Before the app's settings are read, so that no test touches the real data folder or mail server.
for name in ("HAPLEDGER_SMTP_URL", "HAPLEDGER_MAIL_FROM", "HAPLEDGER_URL"):
    os.environ.pop(name, None)
if os.environ.get("HAPLEDGER_TEST_DATABASE") == "postgres":
    os.environ["DATABASE_URL"] = start_postgres()
os.environ["HAPLEDGER_DATA"] = tempfile.mkdtemp(prefix="hapledger-tests-")
atexit.register(shutil.rmtree, os.environ["HAPLEDGER_DATA"], ignore_errors=True)

from hapledger.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
