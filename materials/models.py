from django.db import models
from django.urls import reverse

from common.web.columns import ExactDecimalField
from installations.history import Recorded
from installations.models import Installation
from materials.core.sds import sds_label


class Chemical(Recorded):
    """One that the plant added to the shipped list."""

    installation = models.ForeignKey(Installation, models.CASCADE, related_name="chemicals")
    name = models.TextField()
    cas = models.TextField("CAS number", blank=True)
    counts_as = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class Material(Recorded):
    installation = models.ForeignKey(Installation, models.CASCADE, related_name="materials")
    name = models.TextField()
    kind = models.TextField()
    material_class = models.TextField("class", blank=True, default="")  # a blend has its resin's
    filler_percent = ExactDecimalField("filler percent", null=True)  # a blend's follows from its recipe
    retired = models.BooleanField(default=False)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["installation", "name"], name="one_material_per_name")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_blend(self) -> bool:
        return hasattr(self, "blend")

    def get_absolute_url(self) -> str:
        return reverse("material", args=[self.installation_id, self.pk])


class Blend(Recorded):
    """The recipe of a material that has no SDS of its own."""

    material = models.OneToOneField(Material, models.CASCADE, related_name="blend")
    resin = models.ForeignKey(Material, models.RESTRICT, related_name="blends")
    resin_lb = ExactDecimalField("pounds of resin")
    styrene_lb = ExactDecimalField("pounds of added styrene")
    filler_lb = ExactDecimalField("pounds of filler")
    counted = models.TextField("counted as")
    density = ExactDecimalField(null=True)
    density_unit = models.TextField(blank=True)

    unrecorded = ("material",)

    def __str__(self) -> str:
        return f"recipe of {self.material}"

    @property
    def owner_id(self) -> int:
        return self.material.installation_id

    @property
    def described(self) -> str:
        return f"the {self}"


class Revision(Recorded):
    material = models.ForeignKey(Material, models.CASCADE, related_name="revisions")
    effective = models.DateField("revision date", null=True)
    density = ExactDecimalField(null=True)
    density_unit = models.TextField(blank=True)
    voc_percent = ExactDecimalField("VOC percent", null=True)
    vsr_factor = ExactDecimalField("suppressant factor", null=True)
    manufacturer = models.TextField(blank=True)
    confirmed = models.BooleanField("confirmed against the sheet", default=False)

    unrecorded = ("material",)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["material", "effective"], name="one_revision_per_date")
        ]

    def __str__(self) -> str:
        return sds_label(self.effective)

    @property
    def owner_id(self) -> int:
        return self.material.installation_id

    @property
    def cited(self) -> str:
        return f"{self.material}, {self}"

    @property
    def described(self) -> str:
        return f"the {self} for {self.material}"


class Ingredient(Recorded):
    """As printed. Whether it is a HAP is decided on reading, so a newer list reaches old records."""

    revision = models.ForeignKey(Revision, models.CASCADE, related_name="ingredients")
    position = models.PositiveIntegerField()
    chemical = models.TextField(blank=True)
    cas = models.TextField("CAS number", blank=True)
    percent = models.TextField(blank=True)
    certified_percent = ExactDecimalField(null=True)
    certified_document = models.TextField(blank=True)
    certified_reason = models.TextField(blank=True)

    unrecorded = ("revision", "position", "chemical")

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.chemical or self.cas

    @property
    def owner_id(self) -> int:
        return self.revision.owner_id

    @property
    def described(self) -> str:
        return f"{self} on {self.revision.described}"
