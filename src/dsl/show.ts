/**
 * Test runners and `structuredClone` see only an object's own enumerable properties, and ours keep their state
 * private: any two would be equal. So each makes a few of its getters its own, which costs nothing until they are read.
 *
 * @returns what a constructor calls with `this`
 */
export function shower<Shown extends object>(
  prototype: Shown,
  getters: readonly (keyof Shown & string)[],
): (object: Shown) => void {
  const descriptors = getters.map((name): PropertyDescriptor => {
    return {
      get: Object.getOwnPropertyDescriptor(prototype, name)!.get!,
      enumerable: true,
      configurable: true,
    };
  });
  return (object) => {
    for (let i = 0; i < getters.length; i++) Object.defineProperty(object, getters[i], descriptors[i]);
  };
}
