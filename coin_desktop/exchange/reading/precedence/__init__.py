"""The links between tasks, in each form that a sheet may give them."""
