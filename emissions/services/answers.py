"""Storing the answers that no other record holds."""

from emissions.core.answers import Asked
from emissions.core.records import Records
from emissions.models import Answer
from installations.changes import assign, changing
from installations.models import Installation


def save_answer(installation: Installation, asked: Asked, about: str, answer: str) -> None:
    with changing(installation):
        row = installation.answers.filter(question=asked.value, about=about).first()
        assign(row or Answer(installation=installation, question=asked.value, about=about), answer=answer)


def drop_lapsed_answers(installation: Installation, records: Records) -> None:
    """Inside `changing`. An answer goes by name, and must not pass to whatever takes that name next."""
    for asked, about in records.answers.keys() - records.standing_answers.keys():
        installation.answers.filter(question=asked.value, about=about).delete()
