from django.contrib.auth.decorators import login_not_required
from django.urls import URLPattern, path, re_path
from django.views.generic import RedirectView

from api import v1
from api.views import pages

operations, application, namespace = v1.api.urls
for each in operations:
    assert isinstance(each, URLPattern)
    each.callback = v1.for_programs(each.callback)

to_docs = login_not_required(RedirectView.as_view(pattern_name="api-docs"))

urlpatterns = [
    path("tokens/", pages.tokens, name="tokens"),
    path("api/v1/docs", pages.docs, name="api-docs"),
    re_path(r"^api/(?:v1/?|docs/?|v1/docs/)?$", to_docs, name="api-home"),
    path("api/v1/", (operations, application, namespace)),
    re_path(r"^api/", v1.unknown_address, name="api-unknown"),
]
