"""A line that one welder holds back."""

from coin_desktop.study.model import Settings, StaffMember, Study, Task

TASKS = (
    Task("A", "Tack", 10.0),
    Task("B", "Weld", 10.0, ("A",)),
    Task("C", "Grind", 5.0, ("B",)),
    Task("D", "Pack", 5.0, ("C",)),
)
STAFF = (StaffMember("Ann"), StaffMember("Bob", can_do=("C", "D")), StaffMember("Cy", 80.0, can_do=("C", "D")))


def welding_study(**settings):
    """It holds a takt of 20 s, and 12.5 s once Bob can do one of Ann's tasks."""
    return Study(TASKS, settings=Settings(**{"takt": 20.0, "walking": False, "generations": 3} | settings), staff=STAFF)
