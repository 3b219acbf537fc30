import type { Site } from "../uses/site.js";
import { isOtherSideOfKey } from "./joins.js";
import type { Occurrence, Occurrences } from "./occurrences.js";

/** The places that must all change together, if a program is to compile and to do the same under a new name. */
export class Family {
  readonly members = new Set<Occurrence>();
  readonly #groups: Occurrence[][];

  constructor(private readonly occurrences: Occurrences) {
    const { all, agreeing, values, origins, mentions } = occurrences;
    const tied = (holders: readonly Site[]): Occurrence[] =>
      holders.flatMap((holder) => this.#originsOf(holder));
    this.#groups = [
      ...all.map((place) => [
        place,
        ...tied(place.holders.filter((holder) => !isOtherSideOfKey(mentions, place, holder))),
      ]),
      ...agreeing.map(tied),
      ...values.filter(({ node }) => origins.descent.has(node)).map((value) => tied([value])),
    ];
  }

  /** Takes in some places, and all that are tied to them. */
  add(places: readonly Occurrence[]): void {
    const pending = new Set(places);
    for (const place of pending) {
      if (this.members.has(place)) continue;
      this.members.add(place);
      for (const group of this.#groups)
        if (group.includes(place)) for (const other of group) pending.add(other);
    }
  }

  addColumnOf(holder: Site): void {
    this.add(this.#originsOf(holder));
  }

  /** Whether a frame's column is among those that change. */
  holds(holder: Site): boolean {
    return this.#originsOf(holder).some((origin) => this.members.has(origin));
  }

  #originsOf(holder: Site): Occurrence[] {
    return this.occurrences.origins.tiedTo(holder).map((origin) => this.occurrences.placeOf(origin));
  }
}
