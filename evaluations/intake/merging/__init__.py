"""One document's channels laid over a device's."""
