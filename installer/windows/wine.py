"""Running the Windows bundle's Python during the build."""

import os
import subprocess
from collections.abc import Mapping
from pathlib import Path

from installer.bundle.workshop import BUILD

# No offers to download wine's extras, and no entries in the builder's own menu.
_OVERRIDES = "mscoree,mshtml,winemenubuilder.exe="


def run_python(bundle: Path, arguments: list[str], variables: Mapping[str, Path]) -> None:
    prefix = BUILD / "wine"
    prefix.mkdir(exist_ok=True)
    environment = {name: value for name, value in os.environ.items() if not name.endswith("DISPLAY")}
    environment |= {"WINEPREFIX": str(prefix), "HOME": str(prefix), "WINEDEBUG": "-all", "WINEDLLOVERRIDES": _OVERRIDES}
    # wine's drive Z: is the root.
    environment |= {name: f"Z:{path}" for name, path in variables.items()}
    command = ["wine", str(bundle / "runtime" / "python.exe"), *arguments]
    # Python refuses some of the terminals and files that wine can be given as streams, but never a pipe.
    ended = subprocess.run(command, env=environment, input=b"", stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(ended.stdout.decode(errors="replace"), end="")
    ended.check_returncode()
