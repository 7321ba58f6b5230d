from tests.ui.conftest import endless, kernels, new_window, quick, small, user, window

__all__ = ["endless", "kernels", "new_window", "quick", "small", "user", "window"]
