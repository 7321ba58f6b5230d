import base64

import numpy as np
import pytest
from PySide6.QtGui import QColor, QImage

from coin_desktop.faults import InputError
from coin_desktop.limits import MAX_BACKDROP_PIXELS
from coin_desktop.ui.benches import picture_file
from coin_desktop.ui.benches.picture_file import read_backdrop
from tests.ui.driving import U

pytestmark = pytest.mark.usefixtures("qapp")


def stored(image, file):
    assert image.save(str(file))
    return base64.b64decode(read_backdrop(file, U).data)


def test_a_wide_drawing_on_nothing_is_reduced_and_put_on_white(tmp_path):
    image = QImage(2 * MAX_BACKDROP_PIXELS, 100, QImage.Format.Format_ARGB32)
    image.fill(0)
    kept = QImage.fromData(stored(image, tmp_path / "wide.png"))
    assert (kept.width(), kept.height(), kept.pixelColor(5, 5)) == (MAX_BACKDROP_PIXELS, 50, QColor("white"))


def test_a_photograph_is_brought_within_the_size(tmp_path, monkeypatch):
    monkeypatch.setattr(picture_file, "MAX_BACKDROP_BYTES", 20_000)
    noise = np.random.default_rng(1).bytes(400 * 200 * 4)
    data = stored(QImage(noise, 400, 200, QImage.Format.Format_RGB32), tmp_path / "photo.bmp")
    kept = QImage.fromData(data)
    assert len(data) <= 20_000
    assert kept.width() / kept.height() == pytest.approx(2, abs=0.02)


@pytest.mark.parametrize("content", [b"", b"%PDF-1.4 plan", b"\x89PNG\r\n\x1a\n\x00\x00", None])
def test_what_is_no_picture_is_refused_by_name(tmp_path, content):
    if content is not None:
        (tmp_path / "plan.png").write_bytes(content)
    with pytest.raises(InputError, match=r'"plan\.png" cannot be read.*PNG or JPEG'):
        read_backdrop(tmp_path / "plan.png", U)
