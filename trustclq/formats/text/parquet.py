"""A Parquet table as CSV, which is then read like any other table."""

import io
from typing import Any

from trustclq.formats import limits
from trustclq.formats.messages import ends_early, listed
from trustclq.formats.source import HEAD_LINES, Source
from trustclq.graph import GraphError

_BATCH_ROWS = 2**16


def is_parquet(data: bytes) -> bool:
    return data.startswith((b"PAR1\x15", b"PAR1\x19"))


def read_parquet(data: bytes, head_only: bool) -> Source:
    import pyarrow

    if not data.endswith(b"PAR1"):
        raise ends_early("a Parquet file ends with its index, and this one has none")
    try:
        return _as_csv(data, head_only)
    except GraphError:
        raise
    except (pyarrow.ArrowException, OSError, ValueError, LookupError, TypeError) as error:
        raise GraphError("The Parquet file is damaged. Copy or download it again.") from error


def _as_csv(data: bytes, head_only: bool) -> Source:
    import pyarrow
    from pyarrow import csv, parquet

    file = parquet.ParquetFile(pyarrow.BufferReader(data))
    about, schema = file.metadata, file.schema_arrow
    limits.check_edges(about.num_rows)
    limits.check_bytes(
        sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups))
    )
    nested = [each.name for each in schema if pyarrow.types.is_nested(each.type)]
    names = [name for name in schema.names if name not in nested]
    if not names:
        raise GraphError("The Parquet file has no column of plain values.")
    # pandas keeps the index in the last column, and a matrix has its labels in the first.
    index = (schema.pandas_metadata or {}).get("index_columns", [])
    names.sort(key=lambda name: name not in index)
    header = ["" if name.startswith("__index_level_") else name for name in names]

    # Text stays in its dictionary until it has been measured: one long value can fill every row.
    file = parquet.ParquetFile(pyarrow.BufferReader(data), read_dictionary=names)
    out = io.BytesIO()
    rows = min(HEAD_LINES + 1 if head_only else _BATCH_ROWS, 1 + 2**22 // len(names))
    for batch in file.iter_batches(rows, columns=names, use_threads=False):
        batch.validate(full=True)
        limits.check_bytes(out.tell() + sum(map(_text_bytes, batch.columns)))
        columns = [batch.column(name).cast(pyarrow.large_string()) for name in names]
        table = pyarrow.Table.from_arrays(columns, header)
        csv.write_csv(table, out, csv.WriteOptions(include_header=not out.tell()))
        if head_only:
            break
    notes = [f"nested columns not read: {listed(nested)}"] if nested else []
    return Source(out.getvalue(), "", notes, separator=",", has_header=True)


def _text_bytes(column: Any) -> int:
    from pyarrow import compute, types

    if not types.is_dictionary(column.type):
        return int(column.nbytes)
    return compute.sum(compute.binary_length(column.dictionary).take(column.indices)).as_py() or 0
