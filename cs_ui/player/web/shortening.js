// Shortens a list of names to a width, without making two of them alike.

const GAP = "…";
/** Words with what parts them; and then letters and digits apart, as in "plate2". */
const SPLITS = [
  /[\p{L}\p{M}\p{N}]+|[^\p{L}\p{M}\p{N}]+/gu,
  /[\p{L}\p{M}]+|\p{N}+|[^\p{L}\p{M}\p{N}]+/gu,
];
const LETTER = /\P{M}\p{M}*/gu;
/** The share of a cut name that comes from its start, in order of preference. */
const HEAD_SHARES = [1, 0, 0.25, 0.5, 0.75];
/** In ems. A name cut any shorter could not be recognised. */
const LEAST_CUT = 3;
/** @type {[RegExp, number][]} */
const WIDTHS = [
  [/[\p{M}\p{Cf}]/u, 0],
  [/[ !'(),.:;I[\]fijlrt|·-]/, 0.32],
  [/[MWmw@%]/, 0.85],
  [/[…\u1100-\u11ff\u2600-\u{10ffff}]/u, 1],
  [/\p{Lu}/u, 0.62],
];
/** @type {Map<string, number>} */
const widths = new Map();

/** The width of some text in ems, estimated: measuring would cost a layout. @param {string} text */
export function ems(text) {
  let sum = 0;
  for (const letter of text) {
    if (!widths.has(letter))
      widths.set(letter, WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 0.53);
    sum += widths.get(letter) ?? 0;
  }
  return sum;
}

/**
 * Names of one pattern, without the words that they all share: "…plate2…H12".
 * @param {string[]} names @param {RegExp} split
 * @returns {{text: string, widest: number}[]} With the width of its pattern's longest name.
 */
function withoutShared(names, split) {
  const parted = names.map((name) => name.match(split) ?? []);
  // A pattern is the number of words, and what parts them.
  const keys = names.map((name, at) => parted[at].length + name.replace(/[\p{L}\p{M}\p{N}]/gu, ""));
  /** @type {Map<string, {shared: (string | null)[], widest: number}>} */
  const patterns = new Map();
  for (const [at, words] of parted.entries()) {
    const { shared = words, widest = 0 } = patterns.get(keys[at]) ?? {};
    patterns.set(keys[at], {
      shared: shared.map((word, place) => (word === words[place] ? word : null)),
      widest: Math.max(widest, ems(names[at])),
    });
  }
  return parted.map((words, at) => {
    const { shared = [], widest = 0 } = patterns.get(keys[at]) ?? {};
    if (!shared.includes(null)) return { text: names[at], widest };
    /** What parts two words that stay, stays. @param {number} place */
    const joins = (place) =>
      shared[place - 1] === null &&
      shared[place + 1] === null &&
      !/[\p{L}\p{N}]/u.test(words[place]);
    const kept = words.map((word, place) => (shared[place] === null || joins(place) ? word : GAP));
    return { text: kept.join("").replace(/…+/g, GAP), widest };
  });
}

/** @param {string[]} letters @param {number} room */
function leading(letters, room) {
  let used = 0;
  return letters.filter((letter) => {
    used += ems(letter);
    return used <= room;
  });
}

/** @param {string} name @param {number} room In ems, with the gap. @param {number} headShare */
export function cut(name, room, headShare) {
  if (ems(name) <= room) return name;
  const letters = name.match(LETTER) ?? [];
  const head = leading(letters, headShare * (room - 1)).join("");
  const tail = leading(letters.reverse(), room - 1 - ems(head)).reverse();
  return `${head}${GAP}${headShare < 1 ? tail.join("") : ""}`.replace(/…+/g, GAP);
}

export class Shortener {
  /** For each of SPLITS. @type {ReturnType<typeof withoutShared>[] | undefined} */
  reduced;

  /** @param {string[]} names */
  constructor(names) {
    this.names = names;
  }

  /**
   * The names, all different and none wider than the room; or nothing, if no way is found.
   * @param {number} room In ems. @param {(short: string, whole: string) => string} [tidy] Applied to those shortened.
   */
  within(room, tidy = (short) => short) {
    const whole = this.each(room, (at) => this.names[at]);
    if (whole) return whole;
    this.reduced ??= SPLITS.map((split) => withoutShared(this.names, split));
    const ways = this.reduced.map((reduced) => (/** @type {number} */ at) => {
      const name = this.names[at];
      return reduced[at].widest <= room ? name : tidy(reduced[at].text, name);
    });
    // Letters are cut only from a name that is still too long without its shared words.
    const cuts = HEAD_SHARES.map((share) => (/** @type {number} */ at) => {
      const texts = ways.map((way) => way(at));
      const fitting = texts.find((text) => ems(text) <= room);
      return fitting ?? tidy(cut(texts[texts.length - 1], room, share), this.names[at]);
    });
    for (const way of room < LEAST_CUT ? ways : [...ways, ...cuts]) {
      const found = this.each(room, way);
      if (found) return found;
    }
  }

  /** @param {number} room @param {(at: number) => string} write */
  each(room, write) {
    /** @type {Set<string>} */
    const written = new Set();
    for (const at of this.names.keys()) {
      const name = write(at);
      if (!name || ems(name) > room || written.has(name)) return undefined;
      written.add(name);
    }
    return [...written];
  }
}
