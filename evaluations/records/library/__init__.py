"""Modules and antennas that are entered once, checked by a second person, and copied into hosts."""
