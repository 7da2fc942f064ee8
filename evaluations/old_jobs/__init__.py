"""Old jobs in bulk: from a zip or a folder to rows that wait, and from each of those to a device."""
