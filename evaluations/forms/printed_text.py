"""Text that people type or paste, and that an exhibit prints."""

import re

from django import forms

from ..notation import tidy, tidy_lines


def printed_lines(text: str) -> str:
    # Word copies the signs of its Symbol font as private characters, which no other font has.
    text = text.replace("\uf0b7", "•")
    if private := re.search("[\ue000-\uf8ff]", text):
        before = text[max(private.start() - 30, 0) : private.start()]
        where = f"The sign after “{before}”" if before else "The first sign"
        raise forms.ValidationError(f"{where} is of a symbol font, and cannot be printed. Type it again.")
    return tidy_lines(text)


def printed_line(text: str) -> str:
    return tidy(printed_lines(text))


class PrintedNames(forms.ModelForm):
    """For a user's form: the name signs reports."""

    def clean_first_name(self) -> str:
        return printed_line(self.cleaned_data["first_name"])

    def clean_last_name(self) -> str:
        return printed_line(self.cleaned_data["last_name"])
