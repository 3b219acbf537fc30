import { describeDecimal } from "../binary/decimals.js";
import { type Content, type Described, isNested, unsupported } from "../binary/file-column.js";
import { quoteName } from "../place.js";
import type { ArrowField, ArrowType } from "./schema.js";

/** What a field holds, be it in an Arrow file or in the schema that a Parquet file keeps. */
export function describeField({ type, dictionary, extension }: ArrowField): Described {
  const described = describeType(type);
  if (dictionary && isNested(described.content)) return unsupported(`a Dictionary of ${type.name}`);
  return underExtension(described, extension);
}

/**
 * Whether an extension type that is stored so can be read as its storage. An integer or some bytes is a code
 * that only the extension can explain, as 648 is for a month. The rest say what they are.
 */
const SPEAKS_FOR_ITSELF = {
  integer: false,
  u32: false,
  u64: false,
  bytes: false,
  unsupported: false,
  float: true,
  text: true,
  bool: true,
  days: true,
  "date in milliseconds": true,
  timestamp: true,
  "julian timestamp": true,
  duration: true,
  interval: true,
  decimal: true,
  nothing: true,
  struct: true,
  list: true,
} satisfies Record<Content["kind"], boolean>;

/** Its fields are its two ends, but not which of them belong to it. */
const INTERVAL = "pandas.interval";

export function underExtension(storage: Described, extension: string | undefined): Described {
  if (extension === undefined) return storage;
  const isHonest = SPEAKS_FOR_ITSELF[storage.content.kind] && extension !== INTERVAL;
  return isHonest ? storage : unsupported(`the extension type ${quoteName(extension)}`);
}

function describeType(type: ArrowType): Described {
  const typeName = `Arrow's ${type.name} type`;
  const holds = (content: Content): Described => ({ content, typeName });
  switch (type.name) {
    case "Null":
      return holds({ kind: "nothing" });
    case "Bool":
      return holds({ kind: "bool" });
    case "Int": {
      const { signed, bitWidth } = type;
      if (![8, 16, 32, 64].includes(bitWidth)) {
        return unsupported(`Arrow's ${signed ? "" : "U"}Int${bitWidth} type`);
      }
      return holds({ kind: signed || bitWidth < 32 ? "integer" : bitWidth === 32 ? "u32" : "u64" });
    }
    case "Float":
      return holds({ kind: "float" });
    case "Decimal":
      return [32, 64, 128, 256].includes(type.bitWidth)
        ? describeDecimal(type.scale, typeName)
        : unsupported(`Arrow's Decimal${type.bitWidth} type`);
    case "Utf8":
    case "LargeUtf8":
    case "Utf8View":
      return holds({ kind: "text" });
    case "Binary":
    case "LargeBinary":
    case "BinaryView":
    case "FixedSizeBinary":
      return holds({ kind: "bytes" });
    case "Date":
      return holds({ kind: type.bitWidth === 32 ? "days" : "date in milliseconds" });
    case "Timestamp":
      return holds({ kind: "timestamp", unit: type.unit, zone: type.zone });
    case "Duration":
    case "Time":
      return [32, 64].includes(type.bitWidth)
        ? holds({ kind: "duration", unit: type.unit })
        : unsupported(`Arrow's Time${type.bitWidth} type`);
    case "Interval":
      if (type.layout === "YearMonth") return unsupported("Arrow's Interval type of months");
      return holds({ kind: "interval", unit: type.layout === "DayTime" ? "milliseconds" : "nanoseconds" });
    case "Struct":
      return holds({ kind: "struct" });
    case "List":
    case "LargeList":
    case "ListView":
    case "LargeListView":
    case "FixedSizeList":
    case "Map":
      return holds({ kind: "list" });
    case "Union":
    case "RunEndEncoded":
      return unsupported(typeName);
    case "Unknown":
      return unsupported(`Arrow's type number ${type.number}`);
  }
}
