/**
 * The sentences of schema mistakes. The compiler reads this table through `typeof` and the run-time
 * checker through `say`, so both use the same words. Each `{}` takes the next argument.
 */
export const messages = {
  unknownColumn: "unknown column '{}'",
  unknownField: "unknown struct field '{}'",
  staleColumn: "the expression was bound to '{}' as {}, but here it is {}",
  cannotApply: "cannot {} {}",
  cannotCombine: "cannot {} {} and {}",
  cannotCast: "cannot cast {} to {}",
  untypedNull: "null alone has no dtype: use lit(null, dtype)",
  notInEnum: "'{}' is not a value of the enum",
  notADate: "'{}' is not an ISO 8601 {}",
  notACondition: "a condition must be bool, not {}",
  rawBoolean: "expected an expression, not a JavaScript boolean: compare with .gt() or expr(), or use lit()",
  onlyStrings: "{} takes a bare string as text, not as a column: use col()",
  notAnExpression: "expected an expression or a column name",
  wrongResult: "the formula was said to give {}, but it gives {}",
  duplicateOutput: "two outputs are named '{}': use alias or rename",
  needsAggregate: "'{}' needs an aggregate such as sum() or first()",
  changesLength: "'{}' changes the number of rows, which {} does not allow",
  notRowWise: "a row function cannot use an aggregate, a window or anything else that needs other rows",
  joinKeys: "cannot join '{}' ({}) with '{}' ({})",
  joinKeyCount: "leftOn and rightOn must name the same number of columns",
  joinNeedsKeys: "a join needs on, or leftOn and rightOn",
  crossJoinKeys: "a cross join takes no keys",
  concatColumn: "cannot concat: '{}' is {} in one frame and {} in another",
  unknownOption: "unknown option '{}'",
  needsColumns: "{} needs at least one column",
  syntax: "expected {} at character {}",
  syntaxAtEnd: "expected {} at the end of the formula",
  unknownMethod: "unknown method '{}'",
  unknownFunction: "unknown function '{}'",
  argumentCount: "wrong number of arguments for {}",
  notALiteral: "{} needs a literal {} for its {}",
  listItem: "a list holds only literals",
  strayList: "a list belongs only in isIn",
  missingColumn: "the frame lacks the column '{}'",
  wrongDtype: "the column '{}' must be {}, not {}",
} as const;

export function say(key: keyof typeof messages, ...parts: readonly string[]): string {
  let next = 0;
  return messages[key].replaceAll("{}", () => parts[next++]);
}
