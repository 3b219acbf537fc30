// Cells for picking one of two values by index, with no branch. Over an ArrayBuffer of their own they
// have a fixed address, which the optimiser builds into the code.
export const floatCells = /* @__PURE__ */ new Float64Array(/* @__PURE__ */ new ArrayBuffer(16));
export const wideCells = /* @__PURE__ */ new BigInt64Array(/* @__PURE__ */ new ArrayBuffer(16));
