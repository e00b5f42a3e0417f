"""Check the JavaScript modules with Biome and tsc. biome.json and tsconfig.json say which."""

import subprocess
import sys

from . import npm

CHECKS = {
    "@biomejs/biome@2.6.11": ["biome", "ci", "--error-on-warnings"],
    "typescript@7.1.2": ["tsc"],
}

if __name__ == "__main__":
    for package, command in CHECKS.items():
        run = [npm.tool("npm"), "exec", "--yes", f"--package={package}", "--", *command]
        if status := subprocess.call(run, cwd=npm.ROOT):
            sys.exit(status)
