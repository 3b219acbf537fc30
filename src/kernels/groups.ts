/** Which group each row belongs to. Groups are numbered from 0 in order of first appearance. */
export interface Groups {
  /** Absent when all rows form one group, which then may have no rows. */
  readonly ids: Int32Array | null;
  /** After a filter inside a group, some groups may have no rows. */
  readonly count: number;
  /** The number of rows. */
  readonly length: number;
}

export function oneGroup(length: number): Groups {
  return { ids: null, count: 1, length };
}
