"""The files that a lab keeps, apart from the devices that they are for."""
