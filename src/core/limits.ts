// The fixed limits, past which work is refused with a `LimitError`.

/** The deepest that operations may nest. */
export const MAX_DEPTH = 10_000;

export const MAX_FORMULA_LENGTH = 10_000;
export const MAX_FORMULA_NESTING = 500;

/** Structs are walked by recursion, which this keeps within the stack. */
export const MAX_STRUCT_DEPTH = 256;
