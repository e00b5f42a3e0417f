"""Running a program in a Python that has imported nothing yet."""

import subprocess
import sys
from pathlib import Path

import mplib


def fresh(program):
    """What the program prints. It fails the test if the program fails."""
    root = Path(mplib.__file__).parents[1]
    return subprocess.check_output([sys.executable, "-X", "utf8", "-c", program], cwd=root).decode()
