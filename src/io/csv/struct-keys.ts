import { rulesOf } from "../../dsl/schema.js";
import type { Block, CellContext } from "../cells/cells.js";
import { OtherKeyChecker } from "../json/other-keys.js";
import { membersOf } from "../members.js";
import type { AnySchema, ReadOptions } from "../options.js";
import { parseStructs } from "./block.js";

/** Holds the other keys in the JSON of struct columns to the options and the schema's rules, as `readJson` does. */
export function structKeyChecker(context: CellContext): (block: Block) => void {
  const { reading, decoder } = context;
  const options: AnySchema<ReadOptions> = reading.options;
  const checker = new OtherKeyChecker(reading, decoder);
  const mayBeAsked = options.extraColumns === "error" || rulesOf(options.schema) !== undefined;
  const structs = [...(mayBeAsked ? (reading.fields ?? []) : [])].flatMap(([name, dtype]) => {
    const members = membersOf(dtype);
    return members === undefined ? [] : { name, members };
  });
  return (block) => {
    for (const { name, members } of structs) {
      checker.check(parseStructs(block.cells([name], undefined), context), members, [name]);
    }
  };
}
