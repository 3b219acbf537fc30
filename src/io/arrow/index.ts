export { readArrow, readArrowBatches } from "./read-arrow.js";
export { type ArrowWriteOptions, toArrow, writeArrow } from "./write-arrow.js";
