from . import devices, lab, mail, permanent, tokens, users  # noqa: F401 (each registers its models)
