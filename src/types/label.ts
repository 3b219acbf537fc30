// An editor and an error print a type's alias in place of the type. An alias that is declared inside a function may
// use that function's type parameters without listing them, so it can stand for more than it shows. Nothing outside
// can name it, so a user's declaration files get the whole type instead.
//
// A declaration file has no function bodies, so the build ships this file as it is.

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only its type is used
function label<First, Second, Summary>() {
  // It must be an intersection: two object types with one alias would be compared by their summaries alone.
  type Column<_Summary> = First & Second;
  return null as unknown as { type: Column<Summary> };
}

/** Its `type` is `First & Second`, which prints as `Column<Summary>`. Without the box, this name would print. */
export type Labelled<First, Second, Summary> = ReturnType<typeof label<First, Second, Summary>>;
