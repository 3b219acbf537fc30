"""Writes the samples that only Python's libraries can. All of the data is invented.

The tests do not run this. The other files here hold one or two values each, from pandas, pyarrow and Polars.
"""

from decimal import Decimal
from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

HERE = Path(__file__).parent


def write_arrow(table, name, **options):
    with pa.ipc.new_file(HERE / name, table.schema, options=pa.ipc.IpcWriteOptions(**options)) as file:
        file.write_table(table)


def write_both(table, stem):
    write_arrow(table, f"{stem}.arrow")
    pq.write_table(table, HERE / f"{stem}.parquet", write_statistics=False)


class Custom(pa.ExtensionType):
    def __arrow_ext_serialize__(self):
        return b"\xff"

    @classmethod
    def __arrow_ext_deserialize__(cls, storage, serialized):
        raise NotImplementedError


def custom(name, storage):
    return pa.ExtensionArray.from_storage(Custom(storage.type, name), storage)


def meanings():
    cents = custom("shop.cents", pa.array([150, 275]))
    took = pa.array([60, 90], pa.duration("ms"))
    return pa.table({
        "period": pa.array(pd.period_range("2024-01-01", periods=2, freq="D").array),
        "interval": pa.array(pd.interval_range(0, 2).array),
        "flag": pa.ExtensionArray.from_storage(pa.bool8(), pa.array([2, 0], pa.int8())),
        "cents": cents,
        "shape": custom("shop.outline", pa.array([b"ab", b"cd"])),
        "took": took,
        "coded": took.dictionary_encode(),
        "nested": pa.StructArray.from_arrays([cents, took, pa.array([1, 2])], ["cents", "took", "n"]),
        "json": pa.array(['{"a":1}', "[]"], pa.json_()),
        "label": custom("shop.label", pa.array(["x", "y"])),
        "celsius": custom("shop.celsius", pa.array([1.5, -2.0])),
        "id": [1, 2],
    })


def decimals():
    def column(type, *texts):
        return pa.array([text and Decimal(text) for text in texts], type)

    return pa.table({
        "d32": column(pa.decimal32(9, 2), "-0.05", None, "9999999.99"),
        "d64": column(pa.decimal64(18, 4), "-99999999999999.9999", "0.0000", None),
        "d128": column(pa.decimal128(38, 10), None, "-1.5000000000", "9" * 28 + "." + "9" * 10),
        "d256": column(pa.decimal256(76, 40), "-" + "1" * 36 + "." + "2" * 40, None, "0." + "0" * 39 + "1"),
    })


def every_layout():
    """Each type with a layout of its own, and after it a plain column."""
    ints, texts = pa.array([1, 2]), pa.array(["a", "b"])
    kinds = pa.array([0, 1], pa.int8())
    sparse = pa.UnionArray.from_sparse(kinds, [ints, texts])
    odd = {
        "sparse": sparse,
        "dense": pa.UnionArray.from_dense(kinds, pa.array([0, 0], pa.int32()), [ints, texts]),
        "unions": pa.ListArray.from_arrays([0, 1, 2], sparse),
        "runs": pa.RunEndEncodedArray.from_arrays([2], ["a"]),
        "views": pa.array([["more than twelve bytes"], []], pa.list_view(pa.string_view())),
        "large": pa.array([[None], []], pa.large_list(pa.null())),
        "coded": pa.DictionaryArray.from_arrays([0, 0], pa.array([[1]])),
        "interval": pa.array([(1, 2, 3), None], pa.month_day_nano_interval()),
    }
    columns = {}
    for name, column in odd.items():
        columns |= {name: column, f"after {name}": pa.array([name, None])}
    return pa.table(columns)


def encodings():
    rows = range(24)
    table = pa.table({
        "split": [None if i % 5 == 0 else i / 4 for i in rows],
        "deltas": [i * i * 1000003 for i in rows],
        "prefixes": [f"item {i}" for i in rows],
        "lengths": ["é" * (i % 4) for i in rows],
        "flags": [i % 3 == 0 for i in rows],
        "price": pa.array([Decimal(i * 37 - 200) / 100 for i in rows], pa.decimal128(20, 2)),
    })
    encoded = ["BYTE_STREAM_SPLIT", "DELTA_BINARY_PACKED", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY", "RLE"]
    pq.write_table(
        table,
        HERE / "encodings.parquet",
        use_dictionary=False,
        column_encoding=dict(zip(table.column_names, [*encoded, "DELTA_BYTE_ARRAY"])),
        compression=dict(zip(table.column_names, ["brotli", "none", "lz4", "zstd", "none", "snappy"])),
        data_page_version="2.0",
        row_group_size=16,
        write_statistics=False,
    )


def lists():
    numbers = [[1, None], [], None, [4]]
    line = pa.struct([("sku", pa.string()), ("took", pa.duration("s")), ("marks", pa.list_(pa.bool_()))])
    lines = [[{"sku": "a", "took": 60, "marks": [True]}, None], None, [], [{"sku": "b", "took": None, "marks": []}]]
    names = pa.map_(pa.field("k", pa.string(), False), pa.field("v", pa.decimal128(15, 2)))
    return pa.table({
        "plain": pa.array(numbers, pa.list_(pa.int32())),
        "large": pa.array(numbers, pa.large_list(pa.int64())),
        "fixed": pa.array([[1.5, 2], [3, 4], [5, 6], [7, None]], pa.list_(pa.float32(), 2)),
        "deep": pa.array([[[["x"], []], None], [[]], [], [[None, ["y", "z"]]]]),
        "coded": pa.array([["b", "a"], ["b"], [], []], pa.list_(pa.dictionary(pa.int8(), pa.string()))),
        "lines": pa.array(lines, pa.list_(line)),
        "prices": pa.array([[("a", Decimal("1.50")), ("b", None)], [], None, [("c", Decimal("-0.01"))]], names),
        "blank": pa.array([[], [None], [], []], pa.list_(pa.null())),
    })


def list_views():
    """Lists that are out of order or overlap, and null lists that cover items."""
    items, second = pa.array([1, 2, None, 4]), pa.array([False, True, False])
    return pa.table({
        "views": pa.ListViewArray.from_arrays([3, 2, 0], [1, 1, 2], items, mask=second),
        "large": pa.LargeListViewArray.from_arrays([0, 0, 1], [2, 0, 1], pa.array([["a"], ["b", "c"]])),
        "masked": pa.ListArray.from_arrays([0, 2, 3, 4], items, mask=second),
        "fixed": pa.array([[1], None, [3]], pa.list_(pa.int8(), 1)),
    })


def times():
    per_second = {"s": 1, "ms": 10**3, "us": 10**6, "ns": 10**9}
    columns = {}
    for unit, count in per_second.items():
        clock = pa.time32(unit) if count < 10**6 else pa.time64(unit)
        columns[f"took {unit}"] = pa.array([90 * count, None, -86400 * 365 * count], pa.duration(unit))
        columns[f"clock {unit}"] = pa.array([0, 86399 * count, None], clock)
    return pa.table(columns | {"zoned": pa.array([0, 1, None], pa.timestamp("s", "Asia/Kathmandu"))})


write_both(lists(), "lists")
pq.write_table(
    lists(),
    HERE / "lists-v2.parquet",
    data_page_version="2.0",
    use_compliant_nested_type=False,
    use_dictionary=False,
    write_statistics=False,
    write_batch_size=1,
    data_page_size=1,
    row_group_size=3,
)
write_arrow(list_views(), "list-views.arrow")
write_both(times(), "times")
write_both(meanings(), "meanings")
write_both(decimals(), "decimals")
pq.write_table(decimals(), HERE / "decimals-as-integers.parquet", store_decimal_as_integer=True)
write_arrow(pa.table({"x": pa.array([Decimal(1200), Decimal(0)], pa.decimal128(5, -2))}), "negative-scale.arrow")
write_arrow(every_layout(), "layouts-v4.arrow", metadata_version=pa.ipc.MetadataVersion.V4)
write_arrow(every_layout(), "layouts-v5.arrow", compression="lz4")
encodings()
pq.write_table(
    pa.table({"t": pa.array([1999, -1, None, -1000], pa.timestamp("ns"))}),
    HERE / "nanos-int96.parquet",
    use_deprecated_int96_timestamps=True,
)
pl.DataFrame({"w": pl.Series([97], dtype=pl.Int128), "a": [1]}).write_parquet(HERE / "int128.parquet")
