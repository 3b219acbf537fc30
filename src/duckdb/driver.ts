import type { Driver } from "../sql/database/driver.js";
import { describe } from "./catalog.js";
import { type Connections, withConnection } from "./connections.js";
import { engine } from "./engine.js";
import type { Library } from "./library.js";
import { select } from "./select.js";
import { write } from "./write.js";

export interface DuckDbDriver extends Driver {
  readonly library: Library;
  readonly connections: Connections;
}

/** @param connection the instance or the connection behind `connections` */
export function duckdbDriver(library: Library, connection: object, connections: Connections): DuckDbDriver {
  return {
    engine,
    library,
    connection,
    connections,
    describe: (name, signal) => withConnection(connections, (each) => describe(library, each, name, signal)),
    select: (statement, fields, request) => select(library, connections, statement, fields, request),
    write: (work, signal) => withConnection(connections, (each) => write(library, each, work, signal)),
    close: () => connections.close(),
  };
}
