/** One of `messages.ts`, with a part in place of each `{}`. */
export function say(message: string, ...parts: readonly string[]): string {
  let next = 0;
  return message.replaceAll("{}", () => parts[next++]);
}
