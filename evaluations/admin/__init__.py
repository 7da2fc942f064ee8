from . import _tokens, devices, lab, permanent, users  # noqa: F401 (each registers its models)
