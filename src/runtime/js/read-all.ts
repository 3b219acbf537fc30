/** A plain array of each row's value. */
export function readAll<Value>(read: (row: number) => Value, height: number): Value[] {
  const values = new Array<Value>(height);
  for (let row = 0; row < height; row++) values[row] = read(row);
  return values;
}
