import json
from pathlib import Path

SCRIPT = """
    import json
    from tests.doubts.machine import run
    print(json.dumps(run(sequences=6, steps=20)))
"""


def test_random_sequences_of_changes_agree_with_a_simple_model(python):
    done = python(SCRIPT, PYTHONPATH=str(Path(__file__).parents[2]))
    assert done.returncode == 0, done.stderr
    assert all(json.loads(done.stdout).values()), f"a kind of step was never taken: {done.stdout}"
