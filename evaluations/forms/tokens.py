from django import forms

from ..models import ApiToken
from ..records.accounts.tokens import MOST_DAYS


class TokenForm(forms.ModelForm):
    days = forms.IntegerField(
        label="Days until it expires",
        min_value=1,
        max_value=MOST_DAYS,
        required=False,
        initial=365,
        help_text="Leave this empty for a token that lasts until it is revoked.",
    )

    class Meta:
        model = ApiToken
        fields = ("name",)
        labels = {"name": "What it is for"}
