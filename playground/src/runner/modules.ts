import * as typeframe from "typeframe";
import * as io from "typeframe/io";

/** The `require` of a program. To a reader, a path is the name of one of `files`. */
export function requireWith(files: readonly File[]): (name: string) => unknown {
  function fileNamed(name: string): File {
    const file = files.find((file) => file.name === name);
    if (file !== undefined) return file;
    const names = files.map((file) => JSON.stringify(file.name)).join(", ");
    throw new typeframe.DataError(`no file named ${JSON.stringify(name)} is open: there is only ${names}`);
  }

  function sourceOf(given: unknown): unknown {
    if (Array.isArray(given)) return given.map(sourceOf);
    return typeof given === "string" ? fileNamed(given) : given;
  }

  const readers = Object.entries(io)
    .filter(([name]) => /^(read|scan)/.test(name))
    .map(([name, read]) => [
      name,
      (source: unknown, ...rest: unknown[]) => Reflect.apply(read, undefined, [sourceOf(source), ...rest]),
    ]);
  const modules = new Map<string, unknown>([
    ["typeframe", typeframe],
    ["typeframe/io", { ...io, ...Object.fromEntries(readers) }],
  ]);

  return (name) => {
    if (modules.has(name)) return modules.get(name);
    throw new Error(`cannot import ${JSON.stringify(name)}: the playground has typeframe and typeframe/io`);
  };
}
