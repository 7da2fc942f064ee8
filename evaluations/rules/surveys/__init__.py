"""Coils, which are judged by the fields that were measured around them and by no power."""
