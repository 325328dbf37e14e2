"""Run the program that comes with the package: python -m nonclash, or just nonclash."""
import os
import signal
import subprocess
import sys

from ._program import find_program


def main() -> None:
    command = [find_program(), *sys.argv[1:]]
    if sys.platform == "win32":  # which has no exec, and sends Ctrl-C to the program itself
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        sys.exit(subprocess.call(command))
    os.execv(command[0], command)


if __name__ == "__main__":
    main()
