"""One way to answer a doubt: a button, with the boxes that it needs."""

from dataclasses import dataclass
from typing import ClassVar

from django.http import QueryDict

from accounts.models import Role
from common.web.forms import Form
from compliance.core.doubts import Doubt
from compliance.core.plant import Plant
from emissions.core.answers import Asked
from emissions.services.answers import save_answer
from installations.models import Installation


@dataclass(frozen=True)
class Asking:
    installation: Installation
    plant: Plant
    doubt: Doubt
    beside: list[Doubt]  # all that are shown with it


class Way(Form):
    label = ""
    role: ClassVar[Role] = Role.DATA_ENTRY
    # A correction shows the before and after, as it does on its own page. The question itself shows the others'.
    is_correction: ClassVar[bool] = False

    def __init__(self, asking: Asking, data: QueryDict | None = None) -> None:
        super().__init__(data, prefix=self.name_in(asking.doubt))
        self.asking, self.installation, self.doubt = asking, asking.installation, asking.doubt
        self.plant, self.records = asking.plant, asking.plant.records
        self.prepare()

    @classmethod
    def name_in(cls, doubt: Doubt) -> str:
        return f"{doubt.key}-{cls.__name__.lower()}"

    @property
    def is_offered(self) -> bool:
        return True

    def prepare(self) -> None:
        """For boxes and words that depend on the doubt."""

    def apply(self) -> None:
        """Inside `changing`."""
        raise NotImplementedError

    def say(self, asked: Asked, answer: str) -> None:
        save_answer(self.installation, asked, "".join(self.doubt.about), answer)
