"""Documents that give no channel, and something that the channels of their job can take."""

from .job import read_in_job

__all__ = ["read_in_job"]
