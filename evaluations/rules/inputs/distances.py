"""The two distances at which the treatment of a source changes."""

# A nearer source is evaluated at this distance.
FLOOR_MM = 5
# From here a device is mobile. Nearer, it is portable.
MOBILE_FROM_MM = 200
