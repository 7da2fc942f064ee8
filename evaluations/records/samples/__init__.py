"""The devices that a new lab can load to look around."""
