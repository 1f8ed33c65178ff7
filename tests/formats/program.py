import os
from pathlib import Path

PROGRAM = os.environ.get("SEESAW_PROGRAM", Path(__file__).parents[2] / "build" / "seesaw")
