"""The history of the lab's settings, and the trail of everything."""
