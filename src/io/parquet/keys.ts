/** The key in a footer's metadata under which an Arrow schema is kept, in base 64. */
export const ARROW_SCHEMA_KEY = "ARROW:schema";
