"""Bytes in, grids out: text, workbooks, Word documents and PDFs. Nothing here decides what a figure means."""

from .kinds import grids_of, is_pdf

__all__ = ["grids_of", "is_pdf"]
