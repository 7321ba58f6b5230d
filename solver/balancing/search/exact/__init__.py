"""The exact front, for tiny lines and fixed layouts."""
