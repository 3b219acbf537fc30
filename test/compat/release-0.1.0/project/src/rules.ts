import { col } from "typeframe";
import { Orders } from "./schema.js";

export const dear = Orders.query().filter(col("price").gt(10));
export const places = Orders.query().select("place", "size");
export const misspelt = Orders.query().filter(col("prize").gt(10));
export const count: number = "three";
