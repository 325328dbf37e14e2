"""Finding and running the program."""
from __future__ import annotations

import csv
import datetime
import functools
import io
import os
import shutil
import signal
import subprocess
import sys
import threading
from dataclasses import dataclass
from typing import IO, Any, Callable, Iterable, Mapping, Sequence

from ._errors import Error, Rejected, StoppedWarning, warn
from ._progress import Progress, ProgressLine

STOPPED, REJECTED = 3, 4  # exit codes
CHUNK = 1 << 16  # what a pipe holds
WAIT_SPELL = 0.1  # seconds; nobody notices such a delay after Ctrl-C
# These flags take a list as one row of CSV. Any other is repeated for each item.
JOINED_FLAGS = {"drop", "columns", "pairs", "slots", "measures"}


def find_program() -> str:
    """Return the program that NONCLASH_PROGRAM names, or the one in the package, or the one on the PATH."""
    return os.environ.get("NONCLASH_PROGRAM") or installed_program()


@functools.lru_cache(maxsize=None)
def installed_program() -> str:
    found = shutil.which("nonclash", path=os.path.join(os.path.dirname(__file__), "bin")) or shutil.which("nonclash")
    if found is None:
        raise Error("the program nonclash is missing: install the package with pip, or set NONCLASH_PROGRAM")
    return found


def flags(options: Mapping[str, Any]) -> list[str]:
    """Spell keyword arguments as the program's flags. None leaves a flag out."""
    spelt = []
    for keyword, value in options.items():
        flag = keyword.replace("_", "-")
        for item in flag_values(flag, value):
            spelt.append(f"--{flag}={item}")
    return spelt


def flag_values(flag: str, value: Any) -> list[str]:
    if value is None:
        return []
    if isinstance(value, bool):
        return [str(value).lower()]
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    if flag.endswith("time-limit") and not isinstance(value, str):
        return [f"{float(value):f}"]
    if flag == "radius" and isinstance(value, (range, tuple, list)):
        if isinstance(value, range) and value.step == 1 and value:
            value = value[0], value[-1]
        if isinstance(value, range) or len(value) != 2:
            raise Error("radius is a number, a pair of the least and the largest, or a range without gaps")
        return [f"{value[0]}-{value[1]}"]
    if isinstance(value, Mapping):  # bin={"kg": 3} or bin={"kg": [5, 100]}
        return [f"{column}={':'.join(map(str, cuts)) + ':' * (len(cuts) == 1) if is_list(cuts) else cuts}"
                for column, cuts in value.items()]
    if is_list(value) and flag in JOINED_FLAGS:
        row = io.StringIO()
        csv.writer(row, lineterminator="").writerow(value)
        return [row.getvalue()] if row.getvalue() else []
    return [str(item) for item in value] if is_list(value) else [str(value)]


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


@dataclass
class Outcome:
    """How the program has ended."""

    exit_code: int
    output: bytes
    messages: list[str]  # the lines of standard error
    was_interrupted: bool

    def error(self) -> Error:
        first = next((i for i, line in enumerate(self.messages) if line.startswith("nonclash: ")), 0)
        lines = [line for line in self.messages[first:] if not line.startswith("Run 'nonclash ")]
        message = "\n".join(lines).removeprefix("nonclash: ").removeprefix("standard input: ")
        kind = Rejected if self.exit_code == REJECTED else Error
        return kind(message or f"the program ended with code {self.exit_code}", self.exit_code)

    def warnings(self) -> list[str]:
        return [line.removeprefix("Warning: ").removeprefix("standard input: ")
                for line in self.messages if line.startswith("Warning: ")]

    def conclude(self, has_answer: bool) -> None:
        """Pass the warnings on, and raise unless there is an answer. One that is still open counts."""
        if self.was_interrupted and (self.exit_code != STOPPED or not has_answer):
            raise KeyboardInterrupt  # there are no bounds to keep, and a loop of quick calls must end
        for message in self.warnings():
            warn(message)
        if self.exit_code not in (0, STOPPED) or not has_answer:
            raise self.error()
        if self.was_interrupted:
            warn("interrupted: this is what was known by then", StoppedWarning)


def run(arguments: Sequence[str], stdin: Iterable[bytes] = (), progress: Progress = False,
        each_line: Callable[[bytes], None] | None = None) -> Outcome:
    """Run the program. An interrupt asks it to stop, and a second one kills it.

    With each_line, the output goes there as it comes. That is on another thread.
    """
    line, output = ProgressLine(progress), io.BytesIO()
    is_silent = threading.Event()

    def read_messages(pipe: IO[bytes]) -> None:
        line.read(pipe)
        is_silent.set()

    with start(arguments, line.is_shown) as process:
        assert process.stdin and process.stdout and process.stderr
        readers = [threading.Thread(target=read_output, args=(process.stdout, output, each_line), daemon=True),
                   threading.Thread(target=read_messages, args=(process.stderr,), daemon=True)]
        was_interrupted = False
        try:
            for reader in readers:
                reader.start()
            try:
                write_input(process.stdin, stdin)
                wait(process, is_silent)
            except KeyboardInterrupt:
                was_interrupted = True
                interrupt(process)
                wait(process, is_silent)
        finally:
            process.kill()  # if it still runs, the caller's own iterator has failed, or the caller will not wait
            for reader in filter(threading.Thread.is_alive, readers):
                reader.join()
            close(process.stdin)
    return Outcome(process.returncode, output.getvalue(), line.finish(), was_interrupted)


def start(arguments: Sequence[str], shows_progress: bool) -> subprocess.Popen[bytes]:
    # In a group of its own, the program hears of an interrupt just once, and from here.
    options: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        options = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
    if shows_progress:
        options["env"] = {**os.environ, "NONCLASH_PROGRESS": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen([find_program(), *arguments], stdin=pipe, stdout=pipe, stderr=pipe, **options)


def interrupt(process: subprocess.Popen[bytes]) -> None:
    if sys.platform == "win32":
        process.send_signal(signal.CTRL_BREAK_EVENT)
    else:
        process.send_signal(signal.SIGINT)


def wait(process: subprocess.Popen[bytes], is_silent: threading.Event) -> None:
    """Wait in short spells: Python acts on an interrupt that another thread has caught only between them."""
    while process.poll() is None and not is_silent.wait(WAIT_SPELL):
        pass
    process.wait()


def write_input(pipe: IO[bytes], chunks: Iterable[bytes]) -> None:
    for chunk in chunks:
        try:
            pipe.write(chunk)
            pipe.flush()
        except OSError:  # the program has ended, and says why
            break
    close(pipe)


def close(pipe: IO[bytes]) -> None:
    try:
        pipe.close()
    except OSError:
        pass


def read_output(pipe: IO[bytes], output: IO[bytes], each_line: Callable[[bytes], None] | None) -> None:
    if each_line is None:
        shutil.copyfileobj(pipe, output, CHUNK)
        return
    for line in pipe:
        each_line(line)
