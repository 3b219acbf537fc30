/** Thrown for code that has no twin in SIMD. Its loop stays in JavaScript. */
export class NotVectorisable extends Error {}
