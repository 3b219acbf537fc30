import { type Bytes, encodeModule, END, type Type, unsigned } from "./encoding.js";
import { i32 } from "./instructions.js";

const [LOOP, IF, BRANCH, BRANCH_IF, RETURN, GET, SET] = [0x03, 0x04, 0x0c, 0x0d, 0x0f, 0x20, 0x21];
const NO_RESULT = 0x40;

export type Run = (...parameters: number[]) => number;

/** Writes one WebAssembly function, statement by statement. A variable is held as the code that reads it. */
export class Routine {
  readonly parameters: readonly Bytes[];
  readonly #locals: Type[] = [];
  readonly #statements: Bytes[] = [];

  constructor(parameters: number) {
    this.parameters = Array.from({ length: parameters }, (_, index) => [GET, index]);
  }

  /** A new variable. It starts as zero unless it is given a value. */
  let(type: Type, value?: Bytes): Bytes {
    const variable = [GET, ...unsigned(this.parameters.length + this.#locals.length)];
    this.#locals.push(type);
    if (value !== undefined) this.set(variable, value);
    return variable;
  }

  set([, ...index]: Bytes, value: Bytes): void {
    this.do(value, [SET, ...index]);
  }

  do(...statements: Bytes[]): void {
    this.#statements.push(...statements);
  }

  if(test: Bytes, write: () => void): void {
    this.do(test, [IF, NO_RESULT]);
    write();
    this.do([END]);
  }

  /** Repeats the body while all the tests hold, which are tried in turn. */
  while(tests: readonly Bytes[], write: () => void): void {
    this.do([LOOP, NO_RESULT], ...tests.flatMap((test) => [test, [IF, NO_RESULT]]));
    write();
    this.do([BRANCH, tests.length, ...tests.map(() => END), END]);
  }

  /** Counts from 0 up to `end`, which must be positive. */
  count(end: Bytes, step: number | Bytes, write: (counter: Bytes) => void): void {
    const counter = this.let("i32", i32.const(0));
    this.do([LOOP, NO_RESULT]);
    write(counter);
    this.set(counter, i32.add(counter, typeof step === "number" ? i32.const(step) : step));
    this.do(i32.lt(counter, end), [BRANCH_IF, 0, END]);
  }

  return(result: Bytes): void {
    this.do(result, [RETURN]);
  }

  compile(result: Bytes = i32.const(0)): WebAssembly.Module {
    const body = [...this.#statements, result].flat();
    return new WebAssembly.Module(encodeModule(this.parameters.length, this.#locals, body));
  }
}

export function link(module: WebAssembly.Module, memory: WebAssembly.Memory): Run {
  return new WebAssembly.Instance(module, { host: { memory } }).exports.run as Run;
}

/** Where an element starts, in an array of `bytes` for each. */
export const offsetOf = (index: Bytes, bytes: number): Bytes => i32.shl(index, i32.const(Math.log2(bytes)));
