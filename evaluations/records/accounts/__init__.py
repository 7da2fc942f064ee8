"""Users, single sign-on and API tokens."""
