import type { ZonedDtype } from "../core/dtype.js";
import type { AnyExpr, TypeOf } from "./call.js";
import type { NullableIf } from "./dtype.js";
import type { Either, HasExactKeys, IsAny, Option } from "./known.js";
import type { Literal, LiteralOf } from "./literal.js";
import type { Recoding } from "./results/recode.js";
import type { Unknown } from "./typed.js";

/**
 * The `Detail` of a call, from the arguments that follow its operands. Methods and formulas share it.
 * Users' declaration files hold these, so each keeps its shape.
 */
export type DetailOf<Op, Given extends readonly unknown[]> = Op extends keyof Details<Given>
  ? Details<Given>[Op]
  : true;

interface Details<Given extends readonly unknown[]> {
  cast: NullableIf<Given[0], IsLoose<Given[1]>>;
  "struct.field": Given[0];
  isIn: LiteralsIn<Given[0]>;
  rank: RankDtype<Option<Given[0], "method", "average">>;
  valueCounts: CountField<Given[0]>;
  concatStr: Option<Given[0], "ignoreNulls", false>;
  "str.toDate": Option<LastOptions<Given>, "strict", true>;
  "str.toDatetime": Option<LastOptions<Given>, "strict", true>;
  "str.join": JoinedDtype<Given>;
  "list.join": JoinedDtype<Given>;
  "list.eval": BodyType<Given[0]>;
  "list.filter": BodyType<Given[0]>;
  "dt.convertTimeZone": DatetimeIn<Given[0]>;
  "dt.replaceTimeZone": NullableIf<
    DatetimeIn<Given[0]>,
    Either<IsNull<Option<Given[1], "ambiguous", "raise">>, IsNull<Option<Given[1], "nonExistent", "raise">>>
  >;
  datetime: DatetimeIn<Option<Given[0], "timeZone", null>>;
  ewmMean: NullableIf<"f64", IsGiven<Option<Given[0], "minSamples", undefined>>>;
  cut: [LiteralsIn<Given[0]>, Option<Given[1], "labels", undefined>];
  replace: RecodingOf<Given>;
  replaceStrict: RecodingOf<Given>;
}

export type IsLoose<Options> = Not<Option<Options, "strict", true>>;

type Not<Flag> = Flag extends false ? true : false;
type IsNull<Settling> = Settling extends "null" ? true : false;
type IsGiven<Value> = Value extends undefined ? false : true;

type LiteralsIn<List> =
  IsAny<List> extends true ? never : List extends readonly (infer Item)[] ? LiteralOf<Item> : never;
type BodyType<Body> = IsAny<Body> extends true ? Unknown : Body extends AnyExpr ? TypeOf<Body> : never;

/** The settings may come first, when the text before them is left out. */
type LastOptions<Given extends readonly unknown[]> = Given extends readonly [string | undefined, ...unknown[]]
  ? Given[1]
  : Given[0];

type JoinedDtype<Given extends readonly unknown[]> = NullableIf<
  "str",
  Not<Option<LastOptions<Given>, "ignoreNulls", true>>
>;

/** The twin of `datetimeIn`. */
type DatetimeIn<Zone> =
  IsAny<Zone> extends true ? "datetime" | ZonedDtype : Zone extends string ? `datetime[${Zone}]` : "datetime";

type RankDtype<Method> = Method extends "average" ? "f64" : "u32";

type CountField<Options, Normalize = Option<Options, "normalize", false>> = Normalize extends true
  ? [Option<Options, "name", "proportion">, "f64"]
  : [Option<Options, "name", "count">, "u32"];

type RecodingOf<Given extends readonly unknown[], First = Given[0]> = [First] extends [
  Literal | readonly unknown[],
]
  ? Recoded<First extends readonly (infer Old)[] ? Old : First, Boxed<Given[1]>, Given[2], false>
  : First extends ReadonlyMap<infer Old, infer New>
    ? Recoded<Old, New[], Given[1], false>
    : Recoded<`${keyof First & (string | number)}`, Boxed<First>, Given[1], true>;

type Recoded<Old, Boxes, Options, IsKeyedByText, Default = Option<Options, "default", undefined>> = [
  Old,
] extends [unknown]
  ? Recoding<
      Old,
      | Boxes
      | ([Default] extends [undefined]
          ? never
          : undefined extends Default
            ? Exclude<Default, undefined>[]
            : [Default]),
      IsGiven<Default>,
      Option<Options, "returnDtype", undefined>,
      IsKeyedByText
    >
  : never;

/** Values as `Recoding` boxes them. */
type Boxed<Values> = [Values] extends [Literal]
  ? [Values]
  : Values extends readonly unknown[]
    ? number extends Values["length"]
      ? Values[number][]
      : { [I in keyof Values]: [Values[I]] }[number]
    : HasExactKeys<Values> extends true
      ? { [Key in keyof Values]: [Values[Key]] }[keyof Values]
      : Exclude<Values[keyof Values], undefined>[];
