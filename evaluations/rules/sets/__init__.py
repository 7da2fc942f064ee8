"""One module per rule set, and the parts that several share."""
