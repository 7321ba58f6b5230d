"""Editing the settings of a study."""

from dataclasses import replace

from coin_desktop.study.model import Mode, Study


def with_settings(study: Study, **changes: object) -> Study:
    return replace(study, settings=replace(study.settings, **changes))  # type: ignore[arg-type]


def with_mode(study: Study, mode: Mode) -> Study:
    return with_settings(study, keep_stations=mode == "work", keep_layout=mode == "people")
