/** Choices of the engine that change no result, and so are no part of `configure`. */
export interface Tuning {
  /**
   * Up to this many rows, a shape is interpreted the first time: V8 would only interpret a new loop too, and many
   * shapes never come again.
   */
  mostRowsAtFirstSight: number;
  /** On fewer rows the interpreter works on scalars, since setting typed blocks up would take longer. */
  fewestRowsInBlocks: number;
  /** On fewer rows each aggregate runs its own kernel, since one pass for all would take longer to compile. */
  fewestRowsInOnePass: number;
  /** From this many rows in a table, filters and joins pass on selections, and samples steer them. */
  fewestRowsToSelect: number;
  /** From this many rows, the local times of a zoned column are made in a pass of their own. */
  fewestRowsInLocalTime: number;
  usesWebAssembly: boolean;
}

/** A run reads it once, as it does the settings. Only tests and the benchmark write to it, to reach each path. */
export const tuning: Tuning = {
  mostRowsAtFirstSight: 2048,
  fewestRowsToSelect: 32_768,
  fewestRowsInBlocks: 128,
  fewestRowsInOnePass: 1 << 14,
  fewestRowsInLocalTime: 4096,
  usesWebAssembly: true,
};
