"""Packing the Linux bundle."""

import shutil
from pathlib import Path

from coin_desktop.version import __version__
from installer.bootstrap import FONT_PACKAGE
from installer.bundle.archives import XZ_LEVEL, write_tar
from installer.bundle.contents import add_program
from installer.bundle.downloads import fetch_debian
from installer.bundle.kernels import add_kernels
from installer.bundle.notices import NOTICES
from installer.bundle.workshop import BUILD, DIST, ICONS, fresh, link_tree, remove, run, step, write_text
from installer.linux.runtime import SELDOM_INSTALLED, dependencies, stage_base

_HERE = Path(__file__).parent
_COMMANDS = {"coin": "coin_desktop.cli", "coin-desktop": "coin_desktop.ui"}
_LAUNCHER = '#!/bin/sh\nexec "$(dirname "$(readlink -f "$0")")/runtime/bin/python3.11" -m {module} "$@"\n'
_DESKTOP_FILES = {
    "applications/coin-desktop.desktop": _HERE / "coin-desktop.desktop",
    "mime/packages/coin-desktop.xml": _HERE / "coin-desktop.xml",
    "icons/hicolor/256x256/apps/coin-desktop.png": ICONS / "icon.png",
    "icons/hicolor/scalable/apps/coin-desktop.svg": ICONS / "icon.svg",
}


def build_linux(fast: bool) -> list[Path]:
    base = stage_base()
    work = fresh(BUILD / "linux")
    bundle = link_tree(base, work / "coin-desktop")
    add_program(bundle)
    python = bundle / "runtime" / "bin" / "python3.11"
    add_kernels(bundle, BUILD / "linux-kernels", lambda words, variables: run(python, *words, variables=variables))
    for command, module in _COMMANDS.items():
        write_text(bundle / command, _LAUNCHER.format(module=module), 0o755)
    remove(*DIST.glob("coin-desktop_*.deb"), *DIST.glob("coin-desktop-*-linux-*"))
    shutil.copyfile(bundle / NOTICES, DIST / f"linux-{NOTICES}")
    return [_deb(bundle, work / "deb", fast), _portable(bundle, fast)]


def control_text(version: str, depends: list[str], kilobytes: int) -> str:
    return f"""\
Package: coin-desktop
Version: {version}
Architecture: amd64
Section: science
Priority: optional
Maintainer: COIN Desktop developers
Installed-Size: {kilobytes}
Depends: {", ".join([*depends, FONT_PACKAGE])}
Recommends: shared-mime-info, xdg-utils
Description: balance U-shaped assembly lines from an Excel task list
 Finds the fewest workers for a takt, and plans that trade even loads against
 walking. It brings its own Python and Qt.
"""


def _deb(bundle: Path, root: Path, fast: bool) -> Path:
    """dpkg's triggers refresh the menu, the icons and the file types, so the package needs no scripts."""
    step("Packing the .deb")
    link_tree(bundle, root / "opt" / "coin-desktop")
    _add_desktop_files(root / "usr" / "share")
    write_text(root / "usr/share/doc/coin-desktop/copyright", (bundle / NOTICES).read_text(encoding="utf-8"))
    (root / "usr" / "bin").mkdir()
    for command in _COMMANDS:
        (root / "usr" / "bin" / command).symlink_to(f"/opt/coin-desktop/{command}")
    kilobytes = int(run("du", "-sk", root).split()[0])
    write_text(root / "DEBIAN" / "control", control_text(__version__, dependencies(bundle), kilobytes))
    target = DIST / f"coin-desktop_{__version__}_amd64.deb"
    compression = ["-Znone"] if fast else ["-Zxz", f"-z{XZ_LEVEL}"]
    run("dpkg-deb", "--root-owner-group", *compression, "--build", root, target)
    return target


def _portable(bundle: Path, fast: bool) -> Path:
    step("Packing the portable archive")
    for library in fetch_debian("xcb", *SELDOM_INSTALLED).glob("usr/lib/*/*.so.?"):
        shutil.copyfile(library, bundle / "packages/PySide6/Qt/lib" / library.name)
    _add_desktop_files(bundle / "share")
    write_text(bundle / "add-to-menu", (_HERE / "add-to-menu.sh").read_text(encoding="utf-8"), 0o755)
    return write_tar(bundle, DIST / f"coin-desktop-{__version__}-linux-x86_64.tar", fast)


def _add_desktop_files(share: Path) -> None:
    for place, source in _DESKTOP_FILES.items():
        (share / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, share / place)
