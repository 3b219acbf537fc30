/**
 * Recycled memory. A very long array is always fresh memory from the system, whose first touch costs more than the
 * loop that fills it, so a new one takes the memory of one that has been collected.
 *
 * Cloning a SharedArrayBuffer gives a second handle on the same memory. We keep one and lend the other. Every view
 * holds its handle, so once that is collected nothing can see the memory.
 */

/**
 * Memory comes back only between turns of the event loop, and the collector feels no pressure from what is shared.
 * So no more than this is lent until both are seen to run again, and none to a program that never yields.
 */
const MOST_LENT = 1 << 28;
let allowance = 0;
let awaitsRenewal = false;

/** Recycling holds more memory, so it stops where less than this is free. */
const LEAST_FREE = 2 ** 31;

/** Calls a function once its target is collected. There is one registry, since V8 serves only one in a task. */
const afterCollection = new FinalizationRegistry<() => unknown>((call) => call());

/** Memory that nothing uses. It outlasts one full collection, and the next may take it. */
let spares = new WeakRef<SharedArrayBuffer[]>([]);
const HOLDING_SPARES = {};

/** At least `bytes` of memory, with arbitrary contents. */
export function lend(bytes: number): SharedArrayBuffer | undefined {
  if (!globalThis.SharedArrayBuffer || !globalThis.structuredClone) return undefined;
  if (bytes > allowance) {
    if (!awaitsRenewal) afterCollection.register({}, renew);
    awaitsRenewal = true;
    return undefined;
  }
  const memory = takeSpare(bytes) ?? new SharedArrayBuffer(bytes);
  const handle = structuredClone(memory);
  // A stand-in for structuredClone, as some test set-ups have, gives no second handle.
  if (handle === memory || handle?.byteLength !== memory.byteLength) return undefined;
  allowance -= memory.byteLength;
  afterCollection.register(handle, () => giveBack(memory));
  return handle;
}

function renew(): void {
  awaitsRenewal = false;
  allowance = (globalThis.process?.availableMemory?.() ?? 0) < LEAST_FREE ? 0 : MOST_LENT;
}

/** A spare that is long enough, and at most a quarter longer. */
function takeSpare(bytes: number): SharedArrayBuffer | undefined {
  const buffers = spares.deref() ?? [];
  const at = buffers.findIndex(({ byteLength }) => byteLength >= bytes && byteLength <= bytes * 1.25);
  return at < 0 ? undefined : buffers.splice(at, 1)[0];
}

function giveBack(memory: SharedArrayBuffer): void {
  renew();
  let total = 0;
  const kept = [memory, ...(spares.deref() ?? [])].filter(
    ({ byteLength }) => (total += byteLength) <= MOST_LENT,
  );
  spares = new WeakRef(kept);
  // The registry holds them, in place of the last lot, until it collects this empty object.
  const holdSpares = (): unknown => kept;
  afterCollection.unregister(HOLDING_SPARES);
  afterCollection.register({}, holdSpares, HOLDING_SPARES);
}
