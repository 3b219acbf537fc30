export const INDEX_BITS = 14;
export const REGISTERS = 1 << INDEX_BITS;

const LONGEST_RUN = 64 - INDEX_BITS;

/** Up to this many values, counting empty registers is the more precise estimate. */
const LINEAR_COUNTING_LIMIT = 0.7 * REGISTERS;

/** How many values it takes, on average, to fill `used` of `cells` cells. */
export function linearCount(cells: number, used: number): number {
  return -cells * Math.log1p(-used / cells);
}

/**
 * The raw estimate is a constant over the mean of 2^-register, and is biased until the registers fill.
 * HyperLogLog++ corrects it from a table of simulations. Here the mean's expected value is worked out
 * instead, and the estimate is the number of values at which that equals the mean that was seen.
 */
export function estimateFromRegisters(registers: Uint8Array): number {
  const histogram = new Int32Array(LONGEST_RUN + 2);
  for (let index = 0; index < REGISTERS; index++) histogram[registers[index]]++;
  const linear = linearCount(REGISTERS, REGISTERS - histogram[0]);
  if (linear <= LINEAR_COUNTING_LIMIT) return linear;

  const mean = histogram.reduce((sum, count, rank) => sum + count * 2 ** -rank, 0) / REGISTERS;
  // The expected mean falls almost as 1 / load, so rescaling by the ratio converges in a few steps.
  let load = 1;
  for (let step = 0; step < 32; step++) load *= expectedMean(load) / mean;
  return load * REGISTERS;
}

/**
 * With `load` values for each register, their number is Poisson, and a register is at most k with
 * probability exp(-load / 2^k). Summing by parts turns that into the mean of 2^-register.
 */
function expectedMean(load: number): number {
  let mean = 0;
  let weight = 1;
  for (let k = 0; k <= LONGEST_RUN; k++) {
    mean += (weight / 2) * Math.exp(-load * weight);
    weight /= 2;
  }
  return mean + weight;
}
