import atexit
import os
import shutil
import tempfile

# Before the app's settings are read, so that no test touches the real data folder.
os.environ["HAPLEDGER_DATA"] = tempfile.mkdtemp(prefix="hapledger-tests-")
atexit.register(shutil.rmtree, os.environ["HAPLEDGER_DATA"], ignore_errors=True)

from hapledger.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
