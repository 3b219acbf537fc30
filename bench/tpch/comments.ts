import type { Dice } from "../data/random.js";

/** Choices, each as many times as its weight says: `"a*2|b"` is `["a", "a", "b"]`. */
const weighted = (choices: string): string[] =>
  choices.split(/\s*\|\s*/).flatMap((choice) => {
    const [text, weight = "1"] = choice.split("*");
    return Array<string>(Number(weight)).fill(text);
  });

/**
 * The specification's grammar of comments, with part of its vocabulary. A capital letter stands for one of its choices.
 * The weights make about one order's comment in a hundred match query 13's pattern.
 */
const GRAMMAR: Readonly<Record<string, readonly string[]>> = {
  S: weighted("M WT*3|M W P the MT*3|M W MT*3|M P the M W MT|M P the M W P the MT"),
  M: weighted("N|J N*2|J, J N|D J N*5"),
  W: weighted("V*30|X V|V D*40|X V D"),
  N: weighted(`packages*8|requests*8|accounts*8|deposits*8|foxes*4|ideas*4|theodolites*4|pinto beans*4|instructions*4|
    dependencies*2|excuses*2|platelets*2|asymptotes*2|courts|dolphins|multipliers|sauternes|warthogs|frets|dinos`),
  V: weighted(`sleep*4|wake*4|are*4|cajole*4|haggle*4|nag*2|use*2|boost*2|affix|detect|integrate|maintain|nod|was|lose|
    solve|thrash|promise|engage|hinder`),
  J: weighted(`special*4|pending*4|unusual*4|express*4|regular*10|final*8|ironic*8|even*6|bold*4|silent*2|furious|sly|
    careful|blithe|quick|fluffy`),
  D: weighted(
    "furiously*5|slyly*5|carefully*5|blithely*4|quickly*3|fluffily*2|sometimes|always|never|quietly",
  ),
  P: weighted(`about*5|above*5|according to*5|across*5|after*5|against*4|along*4|alongside of*3|among*3|around*2|at|atop|
    before|behind|beneath|beside`),
  X: weighted("do|may|might|shall|will|would|can|could|should|ought to|must|will have to|need to|try to"),
  T: weighted(".*50|;|:|?|!|--"),
};

/** Gives a comment whose length is between two bounds. */
export type Comments = (shortest: number, longest: number) => string;

/** As in the specification, a comment is a stretch of one long text, and may start or end within a word. */
export function comments(roll: Dice, textLength: number): Comments {
  const expand = (symbol: string): string =>
    GRAMMAR[symbol][roll(0, GRAMMAR[symbol].length - 1)].replace(/[A-Z]/g, expand);
  const sentences: string[] = [];
  for (let length = 0; length < textLength; length += sentences.at(-1)!.length + 1)
    sentences.push(expand("S"));
  const text = sentences.join(" ");
  return (shortest, longest) => {
    const start = roll(0, text.length - longest);
    return text.slice(start, start + roll(shortest, longest));
  };
}
