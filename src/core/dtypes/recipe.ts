/** Any function. Its arguments are checked where the recipe is made. */
type Helper = (...args: never[]) => unknown;

/**
 * How to get a function: take a helper as it is, or call one with plain data and other recipes. The
 * interpreter follows a recipe and generated code spells it out, so a module bundles only what it needs.
 */
export class Recipe<out Fn = unknown> {
  /** The name by which generated code calls the helper. */
  readonly name: string;
  readonly helper: Helper;
  /** Null where the helper is itself the function. */
  readonly args: readonly unknown[] | null;

  constructor(named: Readonly<Record<string, Helper>>, args: readonly unknown[] | null) {
    [[this.name, this.helper]] = Object.entries(named);
    this.args = args;
  }

  follow(): Fn {
    return (this.args === null ? this.helper : this.helper(...(this.args.map(followed) as never[]))) as Fn;
  }
}

function followed(ingredient: unknown): unknown {
  if (ingredient instanceof Recipe) return ingredient.follow();
  return Array.isArray(ingredient) ? ingredient.map(followed) : ingredient;
}

/** An argument of a helper, with a recipe in place of each function. */
type Ingredient<Argument> = Argument extends Helper
  ? Recipe<Argument>
  : Argument extends readonly (infer Item)[]
    ? readonly Ingredient<Item>[]
    : Argument;

/** @param named the helper under its own name, as in `{ readI64 }`: a minifier keeps a key */
export function helper<Fn extends Helper>(named: Readonly<Record<string, Fn>>): Recipe<Fn> {
  return new Recipe(named, null);
}

/** The function that a helper returns for these arguments. */
export function madeFrom<Arguments extends unknown[], Fn>(
  named: Readonly<Record<string, (...args: Arguments) => Fn>>,
  ...args: NoInfer<{ [I in keyof Arguments]: Ingredient<Arguments[I]> }>
): Recipe<Fn> {
  return new Recipe(named as Readonly<Record<string, Helper>>, args);
}
