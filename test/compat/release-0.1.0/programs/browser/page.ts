console.log("-- block --");
import { configure, expr } from "typeframe";
import { readCsv } from "typeframe/io";

const file = new File(["city,rain\nBergen,2250\nCairo,25\n"], "rain.csv"); // or from an <input type="file">
const typed: string = "rain > 1000";

const cities = await readCsv(file);
console.log(cities.filter(expr(typed, "bool?")).toRows());

console.log("-- block --");
configure({ engine: "interpreted" });
