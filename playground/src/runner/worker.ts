// The worker that reads files and runs a program. It keeps the frames, and the page asks for what it shows.
import { type Remote, serve } from "../remote.js";
import { loops, plans } from "./listings.js";
import { openFile } from "./open-file.js";
import { cells, points } from "./rows.js";
import { run } from "./run.js";
import { statements } from "./sql.js";

const functions = { openFile, run, cells, points, plans, loops, statements };

export type Runner = Remote<typeof functions>;

serve(functions);
