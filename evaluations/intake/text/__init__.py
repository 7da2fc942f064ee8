"""A document's text held against the device: each figure is dismissed with a reason, or asked about."""
