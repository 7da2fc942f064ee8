"""What a person confirms before it is used: bands, frequencies, and figures in sentences."""
