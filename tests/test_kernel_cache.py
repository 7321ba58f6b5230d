"""The cache heals, belongs to one processor, and leaves no process behind."""

import os
import socket
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from coin_desktop import kernel_cache
from coin_desktop.ui.planning.kernels import Kernels
from solver.kernel import kernel

ROOT = Path(__file__).parents[1]
DAMAGES = {
    "empty": lambda content: b"",
    "cut short": lambda content: content[: len(content) // 2],
    "zeroed inside": lambda content: content[:200] + bytes(len(content[200:700])) + content[700:],
}
# Stands in for a long compilation. The system closes the connection when the process ends.
ENDLESS_WARM_UP = """
import socket, sys, types
def warm_up(half):
    socket.create_connection(("127.0.0.1", {port})).recv(1)
sys.modules["solver.warm_up"] = types.SimpleNamespace(warm_up=warm_up)
"""
WINDOW = """
from PySide6.QtCore import QCoreApplication
from coin_desktop.ui.planning.kernels import Kernels
app = QCoreApplication([])
kernels = Kernels(app)
kernels.prepare()
app.exec()
"""
TERMINAL = "from coin_desktop.kernel_cache import compile_kernels; compile_kernels()"


def double(number):
    return 2 * number


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty cache."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr("numba.config.CACHE_DIR", str(tmp_path))
    kernel_cache.cache_folder.cache_clear()
    yield tmp_path
    kernel_cache.cache_folder.cache_clear()


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_file_is_compiled_again_once(folder, suffix, damage):
    kernel(double)(1)
    (file,) = folder.rglob(f"*.{suffix}")
    file.write_bytes(DAMAGES[damage](file.read_bytes()))
    healing, healed = kernel(double), kernel(double)
    assert (healing(21), healed(21)) == (42, 42)
    assert (len(healing.stats.cache_hits), len(healed.stats.cache_hits)) == (0, 1)


def test_a_full_disk_does_not_stop_a_search(folder, monkeypatch):
    def fail(*_):
        raise OSError("No space left on device")

    monkeypatch.setattr(os, "replace", fail)
    assert kernel(double)(21) == 42


@pytest.mark.parametrize("harm", [Path.unlink, lambda file: file.write_bytes(b"")])
def test_a_harmed_cache_is_not_ready(folder, monkeypatch, harm):
    """Otherwise the window would mend it in its own process, and freeze meanwhile."""
    file = kernel_cache.cache_folder() / "part" / "kernel.1.nbc"
    file.parent.mkdir(parents=True)
    monkeypatch.setitem(sys.modules, "solver.warm_up", SimpleNamespace(warm_up=lambda _: file.write_bytes(b"code")))
    monkeypatch.setattr(kernel_cache, "_start_second_half", lambda: None)
    for _ in range(2):
        kernel_cache.compile_kernels()
        assert kernel_cache.kernels_ready()
        harm(file)
        assert not kernel_cache.kernels_ready()


def test_each_processor_has_its_own_cache(folder, monkeypatch):
    def folder_for(identifier="Family 6", flags="sse2", speed=800):
        (folder / "cpuinfo").write_text(f"cpu MHz\t: {speed}\nflags\t: {flags}\n")
        monkeypatch.setenv("PROCESSOR_IDENTIFIER", identifier)
        return kernel_cache.cache_folder.__wrapped__()

    monkeypatch.setattr(kernel_cache, "_CPU_INFO", folder / "cpuinfo", raising=False)
    assert len({folder_for(), folder_for(identifier="Family 25"), folder_for(flags="sse2 avx2")}) == 3
    assert folder_for(speed=3200) == folder_for()


@pytest.fixture
def both_compile(folder, monkeypatch):
    """Waits until two processes compile, and gives a connection to each. Closing it lets that process go on."""
    connections = []

    def wait():
        connections.extend(server.accept()[0] for _ in range(2))
        return connections

    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        (folder / "sitecustomize.py").write_text(ENDLESS_WARM_UP.format(port=server.getsockname()[1]))
        monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        yield wait
    for connection in connections:
        connection.close()


def ends(connection):
    connection.settimeout(15)
    try:
        return connection.recv(1) == b""
    except ConnectionResetError:
        return True
    except TimeoutError:
        return False


def test_closing_during_the_first_compilation_leaves_no_process(qapp, both_compile):
    kernels = Kernels(qapp)
    kernels.prepare()
    connections = both_compile()
    kernels.shutdown()
    assert all(map(ends, connections))


@pytest.mark.parametrize("program", [WINDOW, TERMINAL], ids=["window", "terminal"])
def test_a_killed_program_leaves_no_process(both_compile, program):
    with subprocess.Popen([sys.executable, "-c", program], cwd=ROOT) as parent:
        try:
            connections = both_compile()
        finally:
            parent.kill()
    assert all(map(ends, connections))
