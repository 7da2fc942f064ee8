from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User

from .printed_text import PrintedNames


class FirstAdminForm(PrintedNames, UserCreationForm):
    class Meta:
        model = User
        fields = ("username", "first_name", "last_name")
        help_texts = {"username": "", "last_name": "Your name is printed on the reports that you prepare or issue."}


class ResetForm(forms.Form):
    email = forms.EmailField(label="Your email address")
