"""What works on a site without the app must work the same with it.

Each test runs twice: with the app, and as its own control with WITHOUT_APP=1.
"""

import os

HAS_APP = not os.environ.get("WITHOUT_APP")
