"""The sheets that a workbook may have besides its tasks."""
