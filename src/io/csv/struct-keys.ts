import { refinementsOf } from "../../dsl/schema.js";
import type { Block, CellContext } from "../cells/cells.js";
import { OtherKeyChecker } from "../json/other-keys.js";
import { withinLists } from "../json/records.js";
import { innermost, membersOf } from "../members.js";
import type { AnySchema, ReadOptions } from "../options.js";
import { parseJsonCells } from "./block.js";

/** Holds the other keys in the JSON of structs, and of lists of them, to the options and the schema's rules, as `readJson` does. */
export function structKeyChecker(context: CellContext): (block: Block) => void {
  const { reading, decoder } = context;
  const options: AnySchema<ReadOptions> = reading.options;
  const checker = new OtherKeyChecker(reading, decoder);
  const mayBeAsked = options.extraColumns === "error" || refinementsOf(options.schema) !== undefined;
  const structs = [...(mayBeAsked ? (reading.fields ?? []) : [])].flatMap(([name, dtype]) => {
    const members = membersOf(innermost(dtype));
    return members === undefined ? [] : { name, dtype, members };
  });
  return (block) => {
    for (const { name, dtype, members } of structs) {
      const json = parseJsonCells(block.cells([name], undefined), dtype, context);
      const [holder, objects] = withinLists(json, json.root, dtype);
      checker.check(holder, members, [name], objects);
    }
  };
}
