"""What a change would do to the current reports, and starting a revision from that."""
