// Each format's decoder, and the libraries that it imports, load when the first such file is opened.
import { columnarFormat } from "./binary/columnar-format.js";
import type { ColumnarOptions } from "./binary/options.js";
import type { Format } from "./reading.js";

export const arrowFormat: Format<ColumnarOptions> = columnarFormat("Arrow", async (decoding) => {
  const { openArrow } = await import("./arrow/format.js");
  return openArrow(decoding);
});

export const parquetFormat: Format<ColumnarOptions> = columnarFormat("Parquet", async (decoding) => {
  const { openParquet } = await import("./parquet/format.js");
  return openParquet(decoding);
});
