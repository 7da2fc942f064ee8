from axes.utils import reset


def lift_lockout(username: str) -> None:
    """For a new password: the wrong guesses, from whatever address, were at the old one."""
    reset(username=username)
