from typing import Any

from common.months import Month
from common.numbers import ONE
from common.units import POUND
from common.web.forms import ChoiceField, Form
from emissions.core.records import Records, Usage


class OtherLineForm(Form):
    """For a material that has not been used lately, or not there."""

    material = ChoiceField(label="Another material")
    point = ChoiceField(label="Emission point")
    method = ChoiceField(label="Method", required=False)

    def __init__(self, data: Any, records: Records) -> None:
        super().__init__(data if "material" in data else None)
        self.materials = {
            str(each.pk): name for name, each in sorted(records.materials.items()) if not each.retired
        }
        self.points = {str(each.pk): code for code, each in records.points.items() if not each.retired}
        self.offer("material", [("", "Choose…"), *self.materials.items()])
        self.offer("point", [("", "Choose…"), *self.points.items()])
        self.methods = records.methods
        methods = ((each.value, each.label) for each in self.methods.meanings)
        self.offer("method", [("", "The point's usual method"), *methods])

    def usage(self, month: Month) -> Usage:
        data = self.cleaned_data
        method = self.methods.parse(data["method"]) if data["method"] else None
        return Usage(month, self.points[data["point"]], self.materials[data["material"]], ONE, POUND, method)
