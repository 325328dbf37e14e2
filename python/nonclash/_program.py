import os


def find_program() -> str:
    return os.environ["NONCLASH_PROGRAM"]
