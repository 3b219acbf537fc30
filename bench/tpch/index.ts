// The TPC-H benchmark: its data, its schemas and its 22 queries.
export { TEST_SCALE, tpchFiles } from "./files.js";
export type { TpchQuery } from "./query.js";
export { eachTable, type Money, MONEY_TYPES, schemaOf, TABLE_NAMES, type TableName } from "./schemas.js";
export { QUERIES } from "./queries/index.js";
