"""Packing the Windows bundle."""

import re
import shutil
from functools import partial
from pathlib import Path

from coin_desktop.version import __version__
from installer.bundle.archives import write_zip
from installer.bundle.contents import add_program
from installer.bundle.kernels import add_kernels
from installer.bundle.linking import outside_imports, require_known
from installer.bundle.notices import NOTICES
from installer.bundle.workshop import BUILD, DIST, ICONS, fresh, link_tree, remove, run, step, write_text
from installer.windows.runtime import is_system_dll, is_trial, read_imports, stage_base
from installer.windows.wine import run_python

_HERE = Path(__file__).parent
_LAUNCHERS = {"coin.exe": ["-mconsole"], "coin-desktop.exe": ["-mwindows", "-DWINDOWED"]}


def build_windows(runtime: Path, fast: bool) -> list[Path]:
    name = f"coin-desktop-{__version__}-windows-x64{'-trial' if is_trial(runtime) else ''}"
    base = stage_base(runtime)
    work = fresh(BUILD / "windows")
    bundle = link_tree(base, work / "COIN Desktop")
    add_program(bundle)
    add_kernels(bundle, BUILD / "windows-kernels", partial(run_python, bundle))
    _add_launchers(bundle, work)
    step("Checking the DLL imports")
    require_known(outside_imports(bundle, read_imports), is_system_dll)
    remove(*DIST.glob("coin-desktop-*-windows-*"))
    shutil.copyfile(bundle / NOTICES, DIST / f"windows-{NOTICES}")
    # The proof upgrades from this: a setup of an earlier version, with a file that the present one lacks.
    write_text(work / "older" / "packages" / "obsolete.py", "")
    _setup(work / "older", "0.0.1", work / "older-setup.exe", fast=True)
    step("Packing the setup program and the portable zip")
    return [
        _setup(bundle, __version__, DIST / f"{name}-setup.exe", fast),
        write_zip(bundle, DIST / f"{name}.zip", fast),
    ]


def four_numbers(version: str) -> list[str]:
    """A version as Windows stores it in a file's properties, where 1.2rc1 can only be 1.2.0.0."""
    return [*re.split(r"[^\d.]", version)[0].strip(".").split("."), "0", "0", "0"][:4]


def removal_script(bundle: Path) -> str:
    """NSIS commands that delete the bundle file by file, so that anything the user has put among them stays."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):
        place = "\\".join(path.relative_to(bundle).parts).replace("$", "$$")
        lines.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{place}"\n')
    return "".join(lines)


def _add_launchers(bundle: Path, work: Path) -> None:
    write_text(
        work / "version.h", f'#define VERSION "{__version__}"\n#define NUMBERS {",".join(four_numbers(__version__))}\n'
    )
    resources = work / "launcher.o"
    run("x86_64-w64-mingw32-windres", "-I", work, "-I", ICONS, "launcher.rc", resources, folder=_HERE)
    # numba's compiler recurses deeply, so the stack must be no smaller than python.exe's.
    options = ["-municode", "-O2", "-s", "-Wall", "-Werror", "-Wl,--stack,4000000,--no-insert-timestamp"]
    for name, kind in _LAUNCHERS.items():
        run("x86_64-w64-mingw32-gcc", *options, *kind, _HERE / "launcher.c", resources, "-o", bundle / name)


def _setup(bundle: Path, version: str, target: Path, fast: bool) -> Path:
    removal = bundle.with_name(f"{bundle.name}.nsh")
    write_text(removal, removal_script(bundle))
    values = {
        "BUNDLE": bundle,
        "ICON": ICONS / "icon.ico",
        "KILOBYTES": sum(file.stat().st_size for file in bundle.rglob("*")) // 1024,
        "NUMBERS": ".".join(four_numbers(version)),
        "OUTPUT": target,
        "REMOVAL": removal,
        "VERSION": version,
    }
    defines = [f"-D{name}={value}" for name, value in values.items()] + ["-DFAST"] * fast
    run("makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8", *defines, _HERE / "setup.nsi")
    return target
