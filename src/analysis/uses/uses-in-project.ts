import type { Flow } from "./flow.js";
import { Lineage, type Subject } from "./lineage.js";
import { type Mention, Mentions } from "./mentions.js";
import { looseMentions, readingsInProject } from "./readings.js";
import { CallStack } from "./site.js";

/** Everywhere that one project uses the subject's column. */
export function usesInProject(flow: Flow, subject: Subject): Mention[] {
  const mentions = new Mentions(flow, subject.column, subject.fields.get(subject.column));
  const lineage = new Lineage(mentions, subject);
  const uses = readingsInProject(mentions, new CallStack()).flatMap(([holder, found]) =>
    lineage.carries(holder!) ? found : [],
  );
  // A free expression that no frame is seen to take could be meant for any.
  return [...uses, ...looseMentions(mentions)];
}
