"""Where the compiled kernels are kept, and how they get there."""

import hashlib
import os
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from platformdirs import user_cache_path

import solver
from coin_desktop.version import __version__

_KERNEL_SOURCE = re.compile(rb"@kernel|@inlined|@pasted|@shared|import numba")
_SECOND_HALF = "second-half"


@cache
def cache_folder() -> Path:
    """A folder of the user's own, named after the kernels' source.

    numba notices a change only in the file of the kernel that is called, not in the kernels that it calls.
    """
    root = Path(solver.__file__).parent
    digest = hashlib.sha256(f"{sys.version}{root}{__version__}{_numba_release()}".encode(errors="replace"))
    for file in sorted(root.rglob("*.py")):
        if _KERNEL_SOURCE.search(source := file.read_bytes()):
            digest.update(source)
    base = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("coin-desktop", appauthor=False) / "kernels"
    name = digest.hexdigest()[:16]
    # A child process inherits the variable that `use_kernel_cache` has set.
    return Path(base) if Path(base).name == name else Path(base) / name


def _numba_release() -> list[str]:
    """Another numba cannot use these kernels. Its release is read off a folder's name, since importing it is slow."""
    spec = find_spec("numba")
    return sorted(path.name for path in Path(spec.origin).parents[1].glob("numba-*")) if spec and spec.origin else []


def use_kernel_cache() -> None:
    """Point numba at the cache. Entry points call this before the first search."""
    if "numba" not in sys.modules:
        os.environ["NUMBA_CACHE_DIR"] = str(cache_folder())


def kernels_ready() -> bool:
    """Whether a search can start without compiling."""
    return (cache_folder() / "ready").exists()


def compile_kernels() -> None:
    """Compile every kernel into the cache, or load it from there. Compiling holds the GIL.

    A second process compiles half of them meanwhile. Should it fail, this one ends up compiling that half too.
    """
    use_kernel_cache()
    second = None if kernels_ready() else _start_second_half()
    from solver.warm_up import warm_up

    warm_up(0)
    if second is not None:
        second.wait()
    warm_up(1)
    with suppress(OSError):
        (cache_folder() / "ready").touch()


def _start_second_half() -> "subprocess.Popen[bytes] | None":
    quiet = subprocess.DEVNULL
    try:
        return subprocess.Popen(
            [sys.executable, "-m", "coin_desktop.kernel_cache", _SECOND_HALF],
            stdin=quiet,
            stdout=quiet,
            stderr=quiet,
            cwd=Path(solver.__file__).parents[1],
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        return None


def _main() -> None:
    if sys.argv[1:] == [_SECOND_HALF]:
        use_kernel_cache()
        from solver.warm_up import warm_up

        warm_up(1)
    else:
        compile_kernels()


if __name__ == "__main__":
    _main()
