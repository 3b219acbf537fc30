import { isNullable } from "../../core/dtype.js";
import { UnsupportedError } from "../../core/errors.js";
import type { Step, StepKind, Steps } from "../../plan/step.js";
import type { Refusal } from "../expressions/context.js";
import { type Builder, mapValues, type Relation } from "../relation.js";
import { aggregate } from "./aggregate.js";
import { beside, concat, unpivot } from "./concat.js";
import { describe } from "./describe.js";
import { dynamicGroups } from "./dynamic-groups.js";
import { explode } from "./explode.js";
import { dropNulls, filter } from "./filter.js";
import { join } from "./join.js";
import { joinAsof } from "./join-asof.js";
import { groupSlice, reverse, rowIndex, slice, sort, unique } from "./ordering.js";
import { rolling } from "./rolling.js";
import { select, withColumns } from "./select.js";
import { upsample } from "./upsample.js";

type Translation<S> = (step: S, input: Relation, builder: Builder) => Relation;

const STEPS = {
  aggregate,
  beside,
  concat,
  describe,
  dropNulls,
  dynamicGroups,
  explode,
  filter,
  groupSlice,
  join,
  joinAsof,
  reverse,
  rolling,
  rowIndex,
  sample: { refused: "a database would draw other rows than the seed does, so collect first" },
  select,
  slice,
  sort,
  unique,
  unpivot,
  upsample,
  withColumns,
} satisfies { readonly [Kind in StepKind]: Translation<Steps[Kind]> | Refusal };

export function translateStep(step: Step, input: Relation, builder: Builder): Relation {
  const translation = STEPS[step.kind] as Translation<Step> | Refusal;
  if ("refused" in translation)
    throw new UnsupportedError(step.kind, builder.dialect.name, translation.refused);
  const result = translation(step, input, builder);
  const columns = mapValues(step.fields, (dtype, name) => ({
    ...result.columns.get(name)!,
    isNullable: isNullable(dtype),
  }));
  return { ...result, columns };
}
