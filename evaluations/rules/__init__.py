"""The regulations, as pure functions on frozen dataclasses. `engine.assess` is the way in."""
