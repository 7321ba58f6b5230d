"""Where the table stands on a sheet, which way it runs, and which of its rows are tasks."""
