export type Call = [method: string, args: unknown[]];

/** Does what the parent process asks, one call at a time. */
export function serve(service: Record<string, (...args: never[]) => unknown>): void {
  process.on("message", async ([method, args]: Call) => {
    process.send!({ value: await Reflect.apply(service[method], service, args) });
  });
  process.on("disconnect", () => process.exit());
}
