"""Tables of the fields that were measured around a coil. They are taken out of a file before its channels are read."""
