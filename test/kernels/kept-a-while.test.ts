import { expect, onTestFinished, test, vi } from "vitest";
import { KeptAWhile } from "../../src/columns/kept-a-while.js";

test("memory is held for ten seconds however often it is used, and leaves no timer", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const kept = new KeptAWhile(() => ({}));
  expect(kept.peek()).toBeUndefined();
  const value = kept.get();
  for (let second = 0; second < 10; second++) {
    expect(kept.get()).toBe(value);
    vi.advanceTimersByTime(1000);
  }
  expect([kept.peek(), vi.getTimerCount()]).toEqual([undefined, 0]);
  expect(kept.get()).not.toBe(value);
});

function refuse(): never {
  throw new Error("timers are not allowed here");
}

test.each([
  ["has no timers", undefined],
  ["refuses a timer", refuse],
])("memory is held only weakly on a host that %s", (_, setTimeout) => {
  const kept = new KeptAWhile(() => ({}));
  vi.stubGlobal("setTimeout", setTimeout);
  try {
    // A weak reference holds its value until the job ends.
    expect(kept.get()).toBe(kept.get());
    vi.spyOn(WeakRef.prototype, "deref").mockReturnValueOnce(undefined);
    expect(kept.peek()).toBeUndefined();
  } finally {
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  }
});
