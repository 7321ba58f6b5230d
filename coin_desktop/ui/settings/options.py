"""The settings that most users never need: variants of the model, when to stop, and COIN's parameters."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QScrollArea, QToolButton, QVBoxLayout, QWidget

from coin_desktop.faults import Fault
from coin_desktop.ui.document import Document
from coin_desktop.ui.fields import duration, positive, whole
from coin_desktop.ui.settings.form import SettingsForm
from solver.coin.parameters import MAX_POPULATION


class OptionsPanel(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self.forms = {
            "Model": _model_form(document),
            "Search": _search_form(document),
            "COIN's parameters": _coin_form(document),
        }
        page = QWidget()
        layout = QVBoxLayout(page)
        for index, (title, form) in enumerate(self.forms.items()):
            form.rows.addRow(form.notice)
            form.rows.setContentsMargins(22, 0, 0, 8)
            layout.addWidget(form)
            layout.insertWidget(layout.indexOf(form), _fold(title, form, unfolded=index == 0))
        layout.addStretch()
        self.setWidget(page)

    def refresh(self, faults: Sequence[Fault]) -> None:
        for form in self.forms.values():
            form.refresh(faults)


def _fold(title: str, form: QWidget, unfolded: bool) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setText(title)
    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    button.setStyleSheet("QToolButton { font-weight: 600 }")

    def unfold(shown: bool) -> None:
        form.setVisible(shown)
        button.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)

    unfold(unfolded)
    button.clicked.connect(lambda: unfold(form.isHidden()))
    return button


def _model_form(document: Document) -> SettingsForm:
    form = SettingsForm(document)
    form.add_check("walking", "Count walking time", "Without it, only task times make up a load")
    form.add_check("crossover", "Workers may serve both sides of the U", "Without it, each has one stretch")
    distances = {"straight": "In straight lines", "rectilinear": "Along the grid"}
    form.add_choice("distance", "Walking", "How the way between two positions is measured", distances)
    centres = {"mean": "From the mean load", "takt": "From takt"}
    form.add_choice("deviation", "Deviation", "Measured from takt, it rewards needless walking", centres)
    form.add_choice("paper", "Paper", "The page size of workbooks and PDFs", {"A4": "A4", "Letter": "Letter"})
    return form


def _search_form(document: Document) -> SettingsForm:
    form = SettingsForm(document)
    tip = "With neither limit, the search stops when the plans have settled"
    form.add_number("seconds", "Stop after", tip, duration, "s", blank="settled")
    form.add_number("generations", "or after", tip, whole(1, 10**9), "generations", blank="settled")
    form.add_number("seed", "Seed", "With a number of generations, one seed repeats its result", whole(0, 2**31 - 1))
    form.add_number("threads", "Threads", "How many processor cores to use", whole(1, 256), blank="all")
    return form


def _coin_form(document: Document) -> SettingsForm:
    form = SettingsForm(document)
    algorithms = {"coin": "COIN with local search", "coin-plain": "Plain COIN, as in the paper"}
    form.add_choice("parameters.algorithm", "Algorithm", "Plain COIN finds weaker plans", algorithms)
    form.add_number("parameters.population", "Population", "Plans in each generation", whole(2, MAX_POPULATION))
    form.add_number("parameters.step", "Step", "How fast COIN learns: above 0 and at most 1", positive)
    shares = {share: f"{share:.0%}" for share in (0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.33, 0.5)}
    tip = "The share of each generation that is rewarded, and the share that is punished"
    form.add_choice("parameters.selection", "Selection", tip, {**shares, "adaptive": "Adaptive"})
    learning = {"both": "Reward and punish", "reward": "Reward only", "punish": "Punish only", "off": "Off"}
    form.add_choice("parameters.learning", "Learning", "What COIN learns from", learning)
    return form
