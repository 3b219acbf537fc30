import { type Dtypes, type Fields, toDtypes } from "../core/dtype.js";
import { type Builders, scopeOf } from "./scope.js";
import { shower } from "./show.js";

/** What has a schema: the part that schemas, frames and queries share. */
export abstract class Columns {
  readonly #fields: Fields;
  #dtypes: Dtypes | undefined;

  constructor(fields: Fields) {
    this.#fields = fields;
    showColumns(this);
  }

  get fields(): Fields {
    return this.#fields;
  }

  get dtypes(): Dtypes {
    return (this.#dtypes ??= toDtypes(this.fields));
  }

  get columns(): string[] {
    return [...this.fields.keys()];
  }

  get col(): Builders["col"] {
    return scopeOf(this.fields).col;
  }

  get expr(): Builders["expr"] {
    return scopeOf(this.fields).expr;
  }
}

const showColumns = shower(Columns.prototype, ["columns", "dtypes"]);
