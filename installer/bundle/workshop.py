"""Where a build works, and what it keeps for the next one."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from installer.bootstrap import ROOT

INSTALLER = ROOT / "installer"
BUILD = ROOT / "build"
DIST = ROOT / "dist"
ICONS = ROOT / "resources" / "icons"


class BuildError(Exception):
    """Says what stopped the build and what to do about it."""


def run(*command: str | Path, folder: Path | None = None, variables: Mapping[str, Path] | None = None) -> str:
    """The command's output. Its errors go to the terminal."""
    words = [str(word) for word in command]
    environment = {**os.environ, "LC_ALL": "C.UTF-8", **{name: str(path) for name, path in (variables or {}).items()}}
    return subprocess.run(words, cwd=folder, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout


def step(text: str) -> None:
    print(f"==> {text}", flush=True)


def sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def fresh(folder: Path) -> Path:
    remove(folder)
    folder.mkdir(parents=True)
    return folder


def remove(*paths: Path) -> None:
    for path in paths:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def cached(folder: Path, inputs: Iterable[Path | str], fill: Callable[[Path], object]) -> Path:
    """Have `fill` make the folder, unless it has finished doing so from the same files and texts."""
    key = "\n".join(sha256(item) if isinstance(item, Path) else item for item in inputs)
    stamp = folder.with_name(f"{folder.name}.inputs")
    if not (folder.is_dir() and stamp.exists() and stamp.read_text(encoding="utf-8") == key):
        remove(stamp)
        fill(fresh(folder))
        stamp.write_text(key, encoding="utf-8")
    return folder


def link_tree(source: Path, target: Path) -> Path:
    """A copy that costs no time or space. Its files may be removed, but writing to one would change the source."""
    return Path(shutil.copytree(source, target, copy_function=os.link, dirs_exist_ok=True))


def write_text(file: Path, text: str, mode: int = 0o644) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.unlink(missing_ok=True)
    file.write_text(text, encoding="utf-8")
    file.chmod(mode)
