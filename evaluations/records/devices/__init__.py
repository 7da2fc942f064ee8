"""A device as it is stored: every change to it, and its results."""
