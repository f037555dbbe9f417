"""A person's own address and password, and the way back in after forgetting it."""

from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.views import PasswordChangeView, PasswordResetConfirmView
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse, reverse_lazy

from accounts.access import user_of
from accounts.forms import PASSWORD_HELP, EmailForm
from accounts.services.people import unlock
from common.web.pages import form_page, posted
from mail.sending import NotSent, check_connection
from mail.setup import mail_server, site_address


def email(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    form = EmailForm(posted(request), initial={"email": user.email})

    def save() -> str:
        user.email = form.cleaned_data["email"]
        user.save(update_fields=["email"])
        messages.success(request, "Your e-mail address is saved.")
        return reverse("home")

    return form_page(request, form, save, title="Your e-mail address", back=reverse("home"))


class _NewPassword(SuccessMessageMixin):
    success_message = "Your password is changed."

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)  # type: ignore[misc]
        form.fields["new_password1"].help_text = PASSWORD_HELP
        form.fields["new_password2"].label = "New password again"
        form.fields["new_password2"].help_text = ""
        return form


class ChangePassword(_NewPassword, PasswordChangeView):
    template_name = "form.html"
    success_url = reverse_lazy("home")
    extra_context = {"title": "Change your password", "back": "/"}


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    form = PasswordResetForm(posted(request))
    can_mail = mail_server() is not None
    if can_mail and form.is_valid():
        # Django keeps quiet about a failure, so as not to show which addresses exist. This check is of none.
        try:
            check_connection()
        except NotSent:
            form.add_error("email", "The mail server is not answering, so no link was sent. Try again later.")
    if can_mail and form.is_valid():
        # The link comes from the settings: the request's Host header is the sender's to choose.
        form.save(
            domain_override="unused",
            subject_template_name="accounts/reset_subject.txt",
            email_template_name="accounts/reset_mail.txt",
            extra_email_context={"address": site_address()},
        )
    return render(request, "accounts/forgot_password.html", {"form": form, "can_mail": can_mail})


class ResetPassword(_NewPassword, PasswordResetConfirmView):
    template_name = "accounts/reset_password.html"
    success_url = reverse_lazy("sign-in")

    def form_valid(self, form: Any) -> HttpResponse:
        unlock(form.user)
        return super().form_valid(form)
