"""Build the packages into dist/: `python3 -m installer.build --help`."""

import argparse
import os
import shutil
import sys
from pathlib import Path
from subprocess import CalledProcessError

from installer.bundle.archives import write_checksums
from installer.bundle.workshop import DIST, BuildError
from installer.linux.package import build_linux
from installer.windows.package import build_windows
from installer.windows.runtime import OFFICIAL_NAME, fetch_trial_runtime

# Each tool and the Debian package that has it.
_TOOLS = {
    "linux": {"apt-get": "apt", "dpkg-deb": "dpkg", "objdump": "binutils", "xz": "xz-utils"},
    "windows": {
        "apt-get": "apt",
        "makensis": "nsis",
        "x86_64-w64-mingw32-gcc": "gcc-mingw-w64-x86-64",
        "wine": "wine wine64",
    },
}


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python3 -m installer.build", description="Build the packages into dist/.")
    parser.add_argument("system", choices=["all", *_TOOLS], help="whose packages to build")
    parser.add_argument("--fast", action="store_true", help="hardly compress, to try a change")
    runtime = parser.add_mutually_exclusive_group()
    runtime.add_argument(
        "--runtime", type=Path, metavar="ZIP", help=f"Python for Windows: python.org's {OFFICIAL_NAME}"
    )
    runtime.add_argument("--trial-runtime", action="store_true", help="a third party's copy of it; not for releases")
    options = parser.parse_args(argv)
    systems = list(_TOOLS) if options.system == "all" else [options.system]
    if "windows" in systems and not (options.runtime or options.trial_runtime):
        parser.error(f"the Windows packages need --runtime {OFFICIAL_NAME}, or --trial-runtime")
    try:
        _check_machine(systems)
        # Other users must be able to read what is installed.
        os.umask(0o022)
        DIST.mkdir(exist_ok=True)
        built = build_linux(options.fast) if "linux" in systems else []
        if "windows" in systems:
            built += build_windows(options.runtime or fetch_trial_runtime(), options.fast)
    except (BuildError, CalledProcessError, OSError) as error:
        print(f"The build failed: {error}", file=sys.stderr)
        return 1
    finally:
        if DIST.is_dir():
            write_checksums(DIST)
    for file in built:
        print(f"{file.stat().st_size / 1e6:7.1f} MB  {file}")
    return 0


def _check_machine(systems: list[str]) -> None:
    # The bytecode that is shipped comes from the interpreter that runs the build.
    if sys.platform != "linux" or sys.version_info[:2] != (3, 11):
        raise BuildError("it needs Debian 12 and Python 3.11. A debian:12 container will do.")
    missing = {package for system in systems for tool, package in _TOOLS[system].items() if not shutil.which(tool)}
    if missing:
        raise BuildError(f"tools are missing. Run: sudo apt-get install {' '.join(sorted(missing))}")


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
