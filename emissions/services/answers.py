"""Storing the answers that no other record holds."""

from emissions.core.answers import Asked
from emissions.models import Answer
from installations.changes import assign, changing
from installations.models import Installation


def save_answer(installation: Installation, asked: Asked, about: str, answer: str) -> None:
    with changing(installation):
        row = installation.answers.filter(question=asked.value, about=about).first()
        assign(row or Answer(installation=installation, question=asked.value, about=about), answer=answer)
