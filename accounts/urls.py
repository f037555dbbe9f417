from django.contrib.auth.views import LogoutView
from django.urls import path

from accounts.views import own_account, people, signing_in

urlpatterns = [
    path("welcome/", signing_in.welcome, name="welcome"),
    path("sign-in/", signing_in.SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("signed-in/", signing_in.signed_in, name="signed-in"),
    path("email/", own_account.email, name="email"),
    path("password/", own_account.ChangePassword.as_view(), name="password"),
    path("password/forgot/", own_account.forgot_password, name="forgot-password"),
    path("password/reset/<uidb64>/<token>/", own_account.ResetPassword.as_view(), name="reset-password"),
]

in_installation = [
    path("set-up/people/", people.people, name="people"),
    path("set-up/people/new/", people.new_person, name="new-person"),
    path("set-up/people/<int:pk>/", people.change_person, name="change-person"),
]
