"""What some documents give for the channels of the others: a tune-up for a mode, a gain for a band, a distance."""
