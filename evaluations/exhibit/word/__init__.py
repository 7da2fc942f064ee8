"""A document in its frame to a Word file, from the same pieces as the PDF. The lab's own template may be its base."""

from .package import TemplateError
from .placeholders import PLACEHOLDERS
from .template import LARGEST_BYTES, cleaned_template
from .writer import word_of

__all__ = ["LARGEST_BYTES", "PLACEHOLDERS", "TemplateError", "cleaned_template", "word_of"]
