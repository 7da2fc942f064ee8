"""What runs apart from the server: the limited child process, and the system libraries that it needs."""
