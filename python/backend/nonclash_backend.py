"""How pip builds the package. It needs Go and nothing from an index, since cmd/release makes the wheel."""
from __future__ import annotations

import io
import shutil
import subprocess
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION_FILE = "PKG-VERSION"  # stands in for Git in a source archive


def release(*arguments: str) -> str:
    if shutil.which("go") is None or not (ROOT / "go.mod").exists():
        raise RuntimeError("building nonclash takes Go 1.26 or later and the whole repository; or install a wheel")
    if (ROOT / VERSION_FILE).exists():
        arguments += ("-version", (ROOT / VERSION_FILE).read_text(encoding="utf-8"))
    command = ["go", "run", "./cmd/release", *arguments]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout.strip()


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    return Path(release("-wheel", "-o", str(Path(wheel_directory).resolve()))).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    version, metadata = release("-metadata").split("\n", 1)
    folder = "nonclash-" + next(line.split()[1] for line in metadata.splitlines() if line.startswith("Version:"))
    listed = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8")
    with tarfile.open(Path(sdist_directory) / f"{folder}.tar.gz", "w:gz") as archive:
        for name in filter(None, listed.stdout.split("\0")):
            archive.add(ROOT / name, f"{folder}/{name}")
        for name, text in ((VERSION_FILE, version), ("PKG-INFO", metadata)):
            entry = tarfile.TarInfo(f"{folder}/{name}")
            entry.size = len(text.encode())
            archive.addfile(entry, io.BytesIO(text.encode()))
    return f"{folder}.tar.gz"
