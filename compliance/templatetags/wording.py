from django import template

from compliance.reports import wording

register = template.Library()

register.filter(wording.terms)
register.filter(wording.every_limit)
