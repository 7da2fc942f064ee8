"""`python -m labsite.system_libraries` installs what PDFs need. `make setup` runs it."""

import sys

from evaluations.sandbox.system_libraries import advice, environment, main

__all__ = ["advice", "environment", "main"]

if __name__ == "__main__":
    sys.exit(main())
