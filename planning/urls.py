from django.urls import path

from accounts.access import needs
from accounts.models import Role
from planning.views import calculators, forecast, room, scenarios

in_a_plant = needs(Role.VIEWER)

urlpatterns = [
    path("ahead/", room.room_page, name="room"),
    path("ahead/forecast/", forecast.forecast_page, name="forecast"),
    path("ahead/forecast/plan/", forecast.plan_page, name="plan"),
    path("ahead/what-if/", scenarios.scenario_list, name="what-if"),
    path("ahead/what-if/new/", scenarios.new_scenario, name="try-a-change"),
    path("ahead/what-if/<int:pk>/", scenarios.scenario_page, name="scenario"),
    path("ahead/what-if/<int:pk>/add/", scenarios.extend_scenario, name="extend-scenario"),
    path("ahead/what-if/<int:pk>/edit/", scenarios.edit_scenario, name="edit-scenario"),
    path("ahead/what-if/<int:pk>/delete/", scenarios.delete_scenario, name="delete-scenario"),
    path("ahead/what-if/changes/<int:pk>/remove/", scenarios.remove_change, name="remove-change"),
    path("ahead/calculator/", in_a_plant(calculators.calculator), name="plant-calculator"),
    path("ahead/calculator/cfa-1998/", in_a_plant(calculators.cfa_worksheet), name="plant-cfa"),
]

without_a_plant = [
    path("calculator/", calculators.calculator, name="calculator"),
    path("calculator/cfa-1998/", calculators.cfa_worksheet, name="cfa"),
]
