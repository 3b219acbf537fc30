import type ts from "typescript";
import { baseOf, type Dtype, isOf, kindOf, sameDtype } from "../../core/dtype.js";
import type { Kinds } from "../../core/dtypes/families.js";
import type { Code } from "../code.js";
import { dtypeIn } from "../dtypes.js";

/** What the type of a selector says of how it chooses, or undefined if `node` is no selector. */
export function choiceOf(code: Code, node: ts.Node): ts.Type | undefined {
  const { checker } = code;
  const type = checker.getTypeAtLocation(node);
  const isSelector = code.isDeclaredByTypeframe(type.symbol) && type.symbol.name === "Selector";
  return isSelector ? checker.getTypeArguments(type as ts.TypeReference)[0] : undefined;
}

/** The parts of a choice. The first says what it goes by, such as "start". */
export function partsOf({ checker }: Code, type: ts.Type): readonly ts.Type[] {
  return checker.isTupleType(type) || checker.isArrayType(type)
    ? checker.getTypeArguments(type as ts.TypeReference)
    : [];
}

/** Whether a choice, as `ChosenNames` takes it, may include a column. A column that the schema lacks has no dtype. */
export function mayChoose(code: Code, choice: ts.Type, name: string, dtype: Dtype | undefined): boolean {
  const textsIn = (type: ts.Type): string[] =>
    type.isStringLiteral()
      ? [type.value]
      : (type.isUnion() ? type.types : partsOf(code, type)).flatMap(textsIn);
  function isWanted(type: ts.Type, own: Dtype): boolean {
    const wanted = dtypeIn(code, type);
    return wanted === undefined
      ? textsIn(type).includes(kindOf(own))
      : sameDtype(baseOf(wanted), baseOf(own));
  }

  /** `doubt` is the answer where the type does not tell, as for a regular expression. */
  function chooses(type: ts.Type, doubt: boolean): boolean {
    const [by, first, others] = partsOf(code, type);
    switch (by?.isStringLiteral() ? by.value : "") {
      case "all":
        return true;
      case "names":
        return textsIn(first).includes(name);
      case "start":
        return textsIn(first).some((text) => name.startsWith(text));
      case "end":
        return textsIn(first).some((text) => name.endsWith(text));
      case "part":
        return textsIn(first).some((text) => name.includes(text));
      case "kinds":
        return dtype !== undefined && textsIn(first).some((kinds) => isOf(dtype, kinds as Kinds));
      case "dtypes":
        return dtype !== undefined && partsOf(code, first).some((wanted) => isWanted(wanted, dtype));
      case "union":
        return [first, ...partsOf(code, others)].some((part) => chooses(part, doubt));
      case "intersect":
        return chooses(first, doubt) && partsOf(code, others).some((part) => chooses(part, doubt));
      case "exclude":
        return chooses(first, doubt) && !partsOf(code, others).some((part) => chooses(part, !doubt));
      default:
        return doubt;
    }
  }
  return chooses(choice, true);
}
