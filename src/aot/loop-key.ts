import type { Program } from "../codegen/program.js";
import { type CompositeDtype, isDtype } from "../core/dtype.js";
import { fnv1a } from "../core/fnv1a.js";
import { storedOptions } from "./stored-options.js";

// Modules hold these keys, so the text that is hashed is part of every format, down to its spaces.

const keys = new WeakMap<Program, string>();

/**
 * A hash of what a program computes. A later optimiser may cut a query into other programs, and then
 * finds no loop for them rather than a wrong one.
 */
export function keyOf(program: Program): string {
  let key = keys.get(program);
  if (key === undefined) keys.set(program, (key = fnv1a(textOf(meaningOf(program)))));
  return key;
}

function meaningOf({ inputs, instructions }: Program): unknown {
  return [
    inputs.map((input) =>
      input.kind === "literal" ? [input.dtype, input.value] : [input.dtype, "", input.nulls],
    ),
    instructions.map(({ call, dtype, operands }) => [call.op, dtype, operands, storedOptions(call.options)]),
  ];
}

function textOf(data: unknown): string {
  if (typeof data === "string") return JSON.stringify(data);
  if (typeof data === "bigint") return data < 0n ? `(${data}n)` : `${data}n`;
  if (typeof data === "number") return data < 0 || Object.is(data, -0) ? `(-${-data})` : String(data);
  if (typeof data !== "object" || data === null) return String(data);
  if (Array.isArray(data)) return `[${data.map(textOf).join(", ")}]`;
  if (data instanceof Map) return `new Map(${textOf([...data])})`;
  const members = isDtype(data)
    ? { kind: data.kind, ...parametersOf(data), isNullable: data.isNullable }
    : data;
  const key = (name: string): string => (name === "__proto__" ? `[${textOf(name)}]` : textOf(name));
  const entries = Object.entries(members).map(([name, value]) => `${key(name)}: ${textOf(value)}`);
  return `{ ${entries.join(", ")} }`;
}

function parametersOf(dtype: CompositeDtype): object {
  switch (dtype.kind) {
    case "enum":
      return { values: dtype.values };
    case "struct":
      return { fields: dtype.fields };
    case "list":
      return { item: dtype.item };
  }
}
