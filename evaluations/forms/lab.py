import io
from typing import Any

from django import forms

from ..exhibit.word import LARGEST_BYTES, PLACEHOLDERS, TemplateError, cleaned_template
from ..records.beforehand import worked_out
from .manual_wording import ManualWordingForm
from .printed_text import printed_line, printed_lines

_LARGEST_LOGO_BYTES = 5 * 1024 * 1024
_MOST_LOGO_PIXELS = 25_000_000
# 300 dpi at the size that it is printed, with room to spare.
_STORED_PIXELS = (900, 300)


def _redrawn(picture: bytes) -> bytes:
    """The picture drawn afresh as a PNG, so that nothing else in the file survives."""
    from PIL import Image, ImageOps

    try:
        image: Image.Image = Image.open(io.BytesIO(picture), formats=["PNG", "JPEG", "GIF", "WEBP"])
        if image.width * image.height > _MOST_LOGO_PIXELS:
            raise forms.ValidationError("The picture has more than 25 million pixels. Scale it down.")
        image = ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise forms.ValidationError("This is not a whole PNG, JPEG, GIF or WebP picture.") from None
    image.thumbnail(_STORED_PIXELS)
    out = io.BytesIO()
    Image.frombytes("RGBA", image.size, image.tobytes()).save(out, "PNG")
    return out.getvalue()


class LabForm(ManualWordingForm):
    logo = forms.FileField(label="New logo", required=False, help_text="PNG, JPEG, GIF or WebP, up to 5 MB.")
    remove_logo = forms.BooleanField(required=False)
    template = forms.FileField(
        label="New Word template",
        required=False,
        help_text="A .docx or .dotx of up to 5 MB. Its headers, footers, styles and cover page are kept. It may hold "
        + ", ".join(f"{{{{{name}}}}}" for name in PLACEHOLDERS)
        + ". The last marks where the exhibit goes; without it, the exhibit follows the template's pages.",
    )
    remove_template = forms.BooleanField(label="Remove the Word template", required=False)
    number_checked = forms.BooleanField(
        label="No report has been given the next number, or a later one", required=False
    )

    def clean_logo(self) -> bytes:
        upload = self.cleaned_data["logo"]
        if not upload:
            return b""
        if upload.size > _LARGEST_LOGO_BYTES:
            raise forms.ValidationError("The file is larger than 5 MB.")
        upload.seek(0)
        return worked_out(_redrawn, upload.read())

    def clean_template(self) -> bytes:
        upload = self.cleaned_data["template"]
        if not upload:
            return b""
        # The admin's view may have begun again, to have this done outside its transaction.
        upload.seek(0)
        try:
            return worked_out(cleaned_template, upload.read(LARGEST_BYTES + 1))
        except TemplateError as error:
            raise forms.ValidationError(str(error)) from None

    def clean_name(self) -> str:
        return printed_line(self.cleaned_data["name"])

    def clean_address(self) -> str:
        return printed_lines(self.cleaned_data["address"])

    def clean_accreditation(self) -> str:
        return printed_lines(self.cleaned_data["accreditation"])

    def clean_decision_rule(self) -> str:
        return printed_lines(self.cleaned_data["decision_rule"])

    def clean_statements(self) -> str:
        return printed_lines(self.cleaned_data["statements"])

    def save(self, commit: bool = True) -> Any:
        if self.cleaned_data["logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo_png = self.cleaned_data["logo"]
        if self.cleaned_data["template"] or self.cleaned_data["remove_template"]:
            self.instance.word_template = self.cleaned_data["template"]
        return super().save(commit)
