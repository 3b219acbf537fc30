import type { Fields } from "../core/dtype.js";
import { DeclaredSchema } from "../dsl/schema.js";
import type { Rule } from "../dsl/schema-rules.js";
import { shower } from "../dsl/show.js";
import { dtypesOf, type Shape } from "./members.js";
import { outlineOf } from "./outline.js";
import { refinementsFor } from "./refinements.js";
import { reshaped } from "./reshape.js";

/** A schema that holds all data to a zod object's refinements as it loads. */
export class RefinedSchema extends DeclaredSchema {
  readonly #shape: Shape;

  constructor(shape: Shape, rules: readonly Rule[] = []) {
    super(new Map(dtypesOf(shape)), rules, refinementsFor(shape));
    this.#shape = shape;
    showOutline(this);
  }

  /** What zod asks, so that schemas with other refinements are not equal. */
  get outline(): unknown {
    return outlineOf(this.#shape.object);
  }

  /** The zod object that it came from. */
  get shape(): Shape {
    return this.#shape;
  }

  protected override like(fields: Fields, rules: readonly Rule[]): RefinedSchema {
    return new RefinedSchema(fields === this.fields ? this.shape : reshaped(this.shape, fields), rules);
  }
}

const showOutline = shower(RefinedSchema.prototype, ["outline"]);
