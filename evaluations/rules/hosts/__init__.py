"""A host of modules from the library: copying them in, and holding the host to their figures and grants."""
