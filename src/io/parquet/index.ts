export { readParquet, readParquetBatches } from "./read-parquet.js";
export { type ParquetWriteOptions, toParquet, writeParquet } from "./write-parquet.js";
