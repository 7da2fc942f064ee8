from . import devices, lab, mail, mappings, permanent, tokens, users  # noqa: F401 (each registers its models)
