"""Where the compiled kernels are kept, and how they get there."""

import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import threading
import time
import zlib
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import takewhile
from pathlib import Path

from platformdirs import user_cache_path

import solver
from coin_desktop.version import __version__

_KERNEL_SOURCE = re.compile(rb"@kernel|@inlined|@pasted|@shared|record_type|import numba|from numba")
_AS_CHILD, _SECOND_HALF = "as-child", "second-half"
# The process that this starts lives only as long as its standard output, a pipe, has a reader.
COMPILE_COMMAND = [sys.executable, "-m", "coin_desktop.kernel_cache", _AS_CHILD]
_CPU_INFO = Path("/proc/cpuinfo")
_CPU_FACT = re.compile(r"(vendor_id|cpu family|model|model name|flags|Features|CPU implementer|CPU part)\s*:")


@cache
def cache_folder() -> Path:
    """A folder of the user's own, named after the kernels' source and the processor that they are compiled for.

    numba notices a change only in the file of the kernel that is called, not in the kernels that it calls.
    """
    root = Path(solver.__file__).parent
    key = f"{sys.version}{root}{__version__}{_numba_release()}{_processor()}"
    digest = hashlib.sha256(key.encode(errors="replace"))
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


def _processor() -> list[str]:
    """A user's folders may move to another computer. The system is asked, since loading LLVM to ask it is slow."""
    facts = [os.environ.get(name, "") for name in ("PROCESSOR_IDENTIFIER", "NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES")]
    with suppress(OSError), _CPU_INFO.open(errors="replace") as lines:
        first_core = takewhile(str.strip, lines)
        facts += filter(_CPU_FACT.match, first_core)
    return [sysconfig.get_platform(), *facts]


def use_kernel_cache() -> None:
    """Point numba at the cache. Entry points call this before the first search."""
    if "numba" not in sys.modules:
        os.environ["NUMBA_CACHE_DIR"] = str(cache_folder())


def kernels_ready() -> bool:
    """Whether a search can start without compiling: the files are as they were when compiling last ended."""
    try:
        return (cache_folder() / "ready").read_bytes() == _fingerprint()
    except OSError:
        return False


def _fingerprint() -> bytes:
    checksum = 0
    for file in sorted(cache_folder().rglob("*.nb[ic]")):
        checksum = zlib.crc32(file.read_bytes(), checksum)
    return b"%08x" % checksum


def compile_kernels() -> None:
    """Compile every kernel into the cache, or load it from there. Compiling holds the GIL.

    A second process compiles half of them meanwhile. Should it fail, this one ends up compiling that half too.
    """
    use_kernel_cache()
    second = None if kernels_ready() else _start_second_half()
    try:
        from solver.warm_up import warm_up

        warm_up(0)
    except BaseException:
        if second is not None:
            second.kill()
        raise
    finally:
        if second is not None:
            second.communicate()
    warm_up(1)
    if not kernels_ready():
        with suppress(OSError):
            (cache_folder() / "ready").write_bytes(_fingerprint())


def _start_second_half() -> "subprocess.Popen[bytes] | None":
    try:
        return subprocess.Popen(
            [*COMPILE_COMMAND, _SECOND_HALF],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=Path(solver.__file__).parents[1],
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        return None


def _end_with_parent() -> None:
    """Writing to the parent's pipe fails once the parent has ended, however it ended.

    Waiting for the end of standard input would do too, but on Windows a pending read blocks the loading of libraries.
    """
    with suppress(OSError):
        while True:
            os.write(1, b"\n")
            time.sleep(0.2)
    os._exit(1)


def _main() -> None:
    if _AS_CHILD in sys.argv:
        threading.Thread(target=_end_with_parent, daemon=True).start()
    if _SECOND_HALF in sys.argv:
        use_kernel_cache()
        from solver.warm_up import warm_up

        warm_up(1)
    else:
        compile_kernels()


if __name__ == "__main__":
    _main()
