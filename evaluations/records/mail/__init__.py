"""The notices that people get by mail, and their delivery."""
