from . import _mail, _tokens, devices, lab, permanent, users  # noqa: F401 (each registers its models)
