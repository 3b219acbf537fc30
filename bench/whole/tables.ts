import { h2oFiles, Observations } from "../h2o/files.js";
import { eachTable, type Money, schemaOf, tpchFiles } from "../tpch/index.js";
import type { ParquetTables } from "./suites.js";

export async function tpchTables(scale: number, money: Money): Promise<ParquetTables> {
  const paths = await tpchFiles(scale, money);
  return eachTable((name) => ({ path: paths[name], dtypes: schemaOf(name, money).dtypes }));
}

export async function h2oTables(rows: number): Promise<ParquetTables> {
  return { x: { path: (await h2oFiles(rows)).x, dtypes: Observations.dtypes } };
}
