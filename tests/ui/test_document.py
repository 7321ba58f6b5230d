import gc

from coin_desktop.study.model import Study
from coin_desktop.ui.document import Document, EditKind


def test_an_example_is_modified_by_a_change_whatever_the_step_is_called(qapp):
    document = Document()
    document.load(Study(), example=True)
    document.edit(Study(title="Solved"), "lösen", EditKind.SOLVE)
    document.edit(Study(title="Picked"), "wählen", EditKind.PICK)
    assert not document.modified
    document.edit(Study(title="Changed"), "solve")
    # Only Qt's stack holds the steps now, and they must still know their kind.
    gc.collect()
    assert document.modified
    document.history.undo()
    assert not document.modified


def test_browsing_the_front_is_one_step_to_undo(qapp):
    document = Document()
    for title in "ABC":
        document.edit(Study(title=title), f"pick {title}", EditKind.PICK)
    document.history.undo()
    assert document.study == Study()
