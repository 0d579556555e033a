"""Tables and networks as files that other programs open."""

from .names import file_name
from .tables import csv_text, write_table, xlsx_bytes

__all__ = ["csv_text", "file_name", "write_table", "xlsx_bytes"]
