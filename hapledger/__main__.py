import sys

from hapledger.cli import main

sys.exit(main())
