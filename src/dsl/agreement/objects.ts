import type { Dtypes } from "../../core/dtype.js";
import type { AsyncFrame } from "../../types/async-frame.js";
import type { Frame, LazyFrame, Query } from "../../types/frame.js";
import type { Scope } from "../../types/inputs.js";
import type { Schema } from "../../types/schema.js";
import type { Grouped, Windowed } from "../../types/verbs.js";
import type { Branches as BranchMethods, When } from "../../types/when.js";
import type { ExternalFrame } from "../async-frame.js";
import type { Expression } from "../expression.js";
import type { DeferredFrame, EagerFrame } from "../frame.js";
import type { PlannedQuery } from "../query.js";
import type { DeclaredSchema } from "../schema.js";
import type { Builders } from "../scope.js";
import type { Branches, PendingArm } from "../when.js";
import type { MemberDifferences, NoneOf } from "./compare.js";

// Holds each class to the interface that users see. Nothing imports this: `npm run typecheck` is its test.

type Frames =
  | "afterEach"
  | "backend"
  | "fields"
  | "plan"
  | "optimised"
  | "data"
  | "outline"
  | "size"
  | "toString"
  | ` ${string}`;

export type ObjectsAgree = NoneOf<
  | MemberDifferences<EagerFrame, Frame<Dtypes>, "Frame", Frames>
  | MemberDifferences<DeferredFrame, LazyFrame<Dtypes>, "LazyFrame", Frames>
  | MemberDifferences<ExternalFrame, AsyncFrame<Dtypes>, "AsyncFrame", Frames | "tables" | "pivot">
  | MemberDifferences<PlannedQuery, Query<Dtypes, Dtypes>, "Query", Frames>
  | MemberDifferences<DeclaredSchema, Schema<Dtypes>, "Schema", "fields" | "rules">
  | MemberDifferences<ReturnType<EagerFrame["groupBy"]>, Grouped<"eager", Dtypes, never>, "Grouped">
  | MemberDifferences<ReturnType<EagerFrame["rolling"]>, Windowed<"eager", Dtypes, never>, "Windowed">
  | MemberDifferences<Builders, Scope<Dtypes>, "Scope">
  | MemberDifferences<PendingArm, When<[]>, "When", "outline">
  | MemberDifferences<Omit<Branches, keyof Expression>, BranchMethods, "Then">
>;
