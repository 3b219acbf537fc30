export type { ScanSource } from "./files.js";
export { scanArrow, scanCsv, scanJson, scanParquet } from "./scan.js";
