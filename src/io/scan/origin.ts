import { describeValue } from "../../core/describe-value.js";
import { SchemaError } from "../../core/errors.js";
import { fieldsOf } from "../../dsl/schema.js";
import type { Origin } from "../../plan/step.js";
import { checkOptions } from "../check-options.js";
import {
  type AnySchema,
  BATCH_REQUIREMENTS,
  type BatchOptions,
  READ_REQUIREMENTS,
  type ReadOptions,
} from "../options.js";
import { optionsFrom } from "../read-frames.js";
import type { Format } from "../reading.js";
import { checkSource, type Source } from "../source/open.js";
import type { ScanSource } from "./files.js";

export type ScanOptions = AnySchema<ReadOptions & BatchOptions>;

/** Files of one format that hold one table between them. */
export interface FilesOrigin extends Origin {
  readonly format: Format;
  readonly sources: readonly Source[];
  readonly options: ScanOptions;
  /** The paths that turned out to be pipes, and have been read. */
  readonly spentPipes: Set<string>;
}

/** Checks a scan's arguments. It touches no file. */
export function originOf(scan: string, format: Format, source: ScanSource, given: unknown): FilesOrigin {
  const options = optionsFrom(given ?? {}) as ScanOptions;
  checkOptions(options, { ...READ_REQUIREMENTS, ...BATCH_REQUIREMENTS, ...format.requirements });
  if (options.schema === undefined) {
    throw new SchemaError(
      `${scan} needs a schema, since its steps are checked before any file is read: ` +
        `pass { schema }, which 'typeframe infer' can write, or use ${scan.replace("scan", "read")}`,
    );
  }
  const sources: readonly Source[] = Array.isArray(source) ? [...source] : [source];
  if (sources.length === 0)
    throw new SchemaError(`${scan} needs at least one source, and the array is empty`);
  sources.forEach(checkSource);
  const fields = fieldsOf(options.schema);
  return {
    label: labelOf(sources),
    fields,
    order: "stored",
    format,
    sources,
    options,
    spentPipes: new Set(),
  };
}

function labelOf([first, ...rest]: readonly Source[]): string {
  const isPath = typeof first === "string" || first instanceof URL;
  const others = rest.length === 0 ? "" : ` and ${rest.length} more`;
  return `the scan of ${isPath ? describeValue(String(first)) : "a source"}${others}`;
}
