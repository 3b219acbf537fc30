// What `typeframe` is on Node: the same API and results, with accelerators that a browser's bundle leaves out.
import { installAccelerators } from "./accelerators/install.js";

installAccelerators();

export * from "./index.js";
