"""A whole radio test report: each table is known by its section, and only the radio's own levels become channels."""

from .results import Report, report_in

__all__ = ["Report", "report_in"]
