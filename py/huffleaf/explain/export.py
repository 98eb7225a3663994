"""The code table as CSV that a spreadsheet leaves alone."""

import csv
import io
from collections.abc import Iterable

from .detail import Row

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel takes UTF-8 for a legacy code page


def table_as_csv(table: Iterable[Row]) -> str:
    """Quotation marks keep “=” from being a formula, and 0b keeps 001 from being the number 1."""
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(["symbol", "bytes", "count", "share", "code", "length", "bits saved"])
    writer.writerows(
        [
            f"“{row['label']}”",
            row["hex"] and "0x" + row["hex"].replace(" ", ""),
            row["count"],
            f"{row['share']:.6f}",
            row["code"] and "0b" + row["code"],
            len(row["code"]),
            row["saved"],
        ]
        for row in sorted(table, key=lambda row: -row["count"])
    )
    return _BYTE_ORDER_MARK + output.getvalue()
