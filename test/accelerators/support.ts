import { installAccelerators } from "../../src/accelerators/install.js";
import { accelerators } from "../../src/columns/accelerators.js";

installAccelerators();

/** Every result starts as rubbish and is shared, as a long one may be, so that a loop which skips an element shows. */
accelerators.allocate = (bytes) => new Uint8Array(new SharedArrayBuffer(bytes)).fill(0xa5).buffer;
