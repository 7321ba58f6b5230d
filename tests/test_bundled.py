import os
import runpy

from coin_desktop import bundled


def test_the_program_starts_from_a_drive_that_resolves_no_paths(monkeypatch):
    def fail(*_, **__):
        raise OSError("The volume does not contain a recognized file system")

    with monkeypatch.context() as patch:
        patch.setattr(os.path, "realpath", fail)
        resources = runpy.run_path(bundled.__file__)["RESOURCES"]
    assert (resources / "examples").is_dir()
