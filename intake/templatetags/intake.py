from django import template

from intake.core.lines import summed

register = template.Library()
register.filter("added_up", summed)
