// The compiler's worker. It reads programs, and never runs one.
import { type Remote, serve } from "../remote.js";
import { check, complete, describe, describeSuggestion } from "./answers.js";
import { transpile } from "./transpile.js";

const functions = { check, complete, describe, describeSuggestion, transpile };

export type Language = Remote<typeof functions>;

serve(functions);
