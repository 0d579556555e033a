"""`python -m twomode` does what `twomode` does."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
