"""From what a file was read as to the device that is proposed, with what a person must settle first."""

from .proposal import propose

__all__ = ["propose"]
