// The sentences of schema mistakes. The compiler reads them through `typeof` and the run-time checker
// through `say`, so both use the same words. Each `{}` takes the next argument.

export const unknownColumn = "unknown column '{}'";
export const unknownField = "unknown struct field '{}'";
export const staleColumn = "the expression was bound to '{}' as {}, but here it is {}";
export const cannotApply = "cannot {} {}";
export const cannotCombine = "cannot {} {} and {}";
export const cannotCast = "cannot cast {} to {}";
export const untypedNull = "null alone has no dtype: use lit(null, dtype)";
export const notInEnum = "'{}' is not a value of the enum";
export const notADate = "'{}' is not an ISO 8601 {}";
export const notACondition = "a condition must be bool, not {}";
export const rawBoolean =
  "expected an expression, not a JavaScript boolean: compare with .gt() or expr(), or use lit()";
export const onlyStrings = "{} takes a bare string as text, not as a column: use col()";
export const notAnExpression = "expected an expression or a column name";
export const wrongResult = "the formula was said to give {}, but it gives {}";
export const duplicateOutput = "two outputs are named '{}': use alias or rename";
export const needsAggregate = "'{}' needs an aggregate such as sum() or first()";
export const changesLength = "'{}' changes the number of rows, which {} does not allow";
export const notRowWise =
  "a row function cannot use an aggregate, a window or anything else that needs other rows";
export const joinKeys = "cannot join '{}' ({}) with '{}' ({})";
export const joinKeyCount = "leftOn and rightOn must name the same number of columns";
export const joinNeedsKeys = "a join needs on, or leftOn and rightOn";
export const crossJoinKeys = "a cross join takes no keys";
export const concatColumn = "cannot concat: '{}' is {} in one frame and {} in another";
export const unknownOption = "unknown option '{}'";
export const needsColumns = "{} needs at least one column";
export const syntax = "expected {} at character {}";
export const syntaxAtEnd = "expected {} at the end of the formula";
export const unknownMethod = "unknown method '{}'";
export const unknownFunction = "unknown function '{}'";
export const argumentCount = "wrong number of arguments for {}";
export const noneChosen = "{} needs a column, and its selector chooses none";
export const notALiteral = "{} needs a literal {} for its {}";
export const listItem = "a list holds only literals";
export const strayList = "a list belongs only in isIn and the like";
export const missingColumn = "the frame lacks the column '{}'";
export const wrongDtype = "the column '{}' must be {}, not {}";
export const advised = "{}: {}";
export const notADuration = "'{}' is not a duration such as '1h30m' or '14d'";
export const calendarUnit = "'{}' has no fixed length: use dt.offsetBy for months, quarters and years";
export const notADecimal = "'{}' is not a {}";
export const scaleTooLarge =
  "the product of {} and {} needs more than 18 decimals: cast one to a smaller scale first";
export const needsScalars = "{} takes single values, such as literals or aggregates, not columns";
export const strayElement =
  "the name of a column is missing, or element() is outside list.eval and list.filter";
export const strayObject = "an object belongs only at the end of a call, as its options";
export const straySelector = "a selector stands for several columns, but here only one can stand";
export const twoSelectors = "the selectors of one expression must choose the same columns";
export const inColumn = "in the column '{}': {}";
export const mappedNames =
  "the compiler cannot tell which columns this array holds: write col(a, b) for several at once, or type it as Expr[] for a DynamicFrame";
export const unknownOrText = "unknown column '{}': for a constant, write lit('{}')";
export const filterByObject = "filter takes conditions, not an object of values: write col('{}').eq(…)";
export const sortBy =
  "sort takes its keys first and then its options: write sort('name', { descending: true })";
export const misnamed = "there is no {}: write {}";
export const computedKey =
  "expected a column's name, not an expression: add the column with withColumns first";
export const doesNotFit = "{} cannot put {} in a column of {}";
export const genericValue =
  "a value of a generic type cannot be checked: give it a plain type, as in 'value as string'";
