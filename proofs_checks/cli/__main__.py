"""`python -m proofs_checks.cli` is `nsw`."""

import sys

from proofs_checks.cli import main

if __name__ == "__main__":
    sys.exit(main())
