// Packs before the tests start. Otherwise each worker that needs the package builds it at the same time.
import { packed } from "./packed.js";

packed();
