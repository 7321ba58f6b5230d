"""Editing the settings of a study."""

from dataclasses import replace

from coin_desktop.study.model import Study


def with_settings(study: Study, **changes: object) -> Study:
    return replace(study, settings=replace(study.settings, **changes))  # type: ignore[arg-type]
