/** typeframe's milliseconds against one rival's. */
export interface Duel {
  readonly name: string;
  readonly ours: number;
  readonly rival: string;
  readonly theirs: number;
}
