"""Grants of equipment authorization. Every TCB issues the FCC's one form, so it is read as that and not as a table."""

from .channels import channels_of, where_in
from .conditions import GainCap, Quote, Separation
from .form import Form, forms_in
from .grant import Grant, grant_of
from .rows import Row

__all__ = ["Form", "GainCap", "Grant", "Quote", "Row", "Separation", "channels_of", "forms_in", "grant_of", "where_in"]
