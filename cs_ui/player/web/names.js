// The user's names for the nodes (names.py). All text is made with indices, as "x₃" and "check 7";
// whatever shows it passes it through here, once. Without names, it comes back as it was.

import { cut, ems, Shortener } from "./shortening.js";

/** @typedef {Record<string, string[]>} NamesData Of the variables, "v", and the checks, "c". Either may be absent. */
/** @typedef {{texts: string[], widest: number}} Form All of one kind's names at one length, and their width in ems. */

/** A node that some HTML mentions; or a tag, within which nothing is a mention. */
export const MENTION = /(x<sub>(\d+)<\/sub>|\b[Cc]heck(?: |&nbsp;)(\d+)\b)|<[^>]*>/g;

/** In ems: the room for a name in a sentence, and in a picture from the most to the least. */
const [SENTENCE_ROOM, TAG_ROOMS] = [8.5, [6, 4.2, 3.1, 2.3, 1.8, 1.2]];
export const USUAL_ROOM = TAG_ROOMS[2];
const WHOLE_NUMBER = /^\d{1,6}$/;
/** Alone, it would read as a value, or as one of the letters x, y, S, T, U and W. */
const SYMBOL = /^([-+−]?[\d.,]*\d(e[-+]?\d+)?|[a-z])$/i;
/** What XML cannot hold, and what would turn the text around a name. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

/**
 * Safe in HTML, SVG, an attribute and Plotly, which also reads `$…$` and `%{…}`. Its spaces are
 * escaped too, so that a name such as "check 3" is no mention.
 * @param {string} text
 */
export const escapeText = (text) =>
  text.replace(/[<>&"'$% ]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** Keeps a right-to-left name from swapping the numbers beside it. @param {string} text */
const isolated = (text) => (RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text);

/** A picture has no room to show where a name was cut. @param {string} name */
const compact = (name) => name.replace(/^…|…$/g, "").replaceAll("…", "·");
/** @param {string} name */
const unpadded = (name) => compact(name).replace(/^0+(?=\d+$)/, "");

/** "…0042" would read as a value, so its first word comes back. @param {string} short @param {string} whole */
function readable(short, whole) {
  const word = /^…\P{L}*$/u.test(short) ? (whole.match(/\p{L}+/u)?.[0] ?? "") : "";
  return (word + short).replace(/^…(?=.*…)/, "");
}

/** The names of one kind of node. Each shorter form is made when first needed. */
class Kind {
  /** @type {Map<number, Form | undefined>} */
  forms = new Map();
  /** @type {string[] | undefined} */
  short;

  /** @param {string[]} names @param {string} sign It goes before a number. */
  constructor(names, sign) {
    this.whole = names.map((name) => name.replace(/\s/g, " ").replace(UNPRINTABLE, "\ufffd"));
    this.areNumbers = names.every((name) => WHOLE_NUMBER.test(name));
    const isBare = (/** @type {string} */ name) => !this.areNumbers && WHOLE_NUMBER.test(name);
    this.words = new Shortener(this.whole);
    this.tags = this.whole.some(isBare)
      ? new Shortener(this.whole.map((name) => (isBare(name) ? sign + name : name)))
      : this.words;
  }

  get inSentences() {
    // Names that differ only deep inside are told apart by their places in the file.
    this.short ??=
      this.words.within(SENTENCE_ROOM, readable) ??
      this.whole.map((name, at) => `${cut(name, SENTENCE_ROOM - 3, 0.5)} (${at + 1})`);
    return this.short;
  }

  /** The fullest that fits. @param {number} room In ems. */
  form(room) {
    for (const most of TAG_ROOMS) {
      if (!this.forms.has(most)) {
        const texts = this.tags.within(most, compact) ?? this.tags.within(most, unpadded);
        const widest = texts?.reduce((wide, text) => Math.max(wide, ems(text)), 0) ?? 0;
        this.forms.set(most, texts && { texts, widest });
      }
      const form = this.forms.get(most);
      if (form && form.widest <= room) return form;
    }
  }
}

export class Names {
  /** @type {Set<string> | undefined} */
  ofVariables;

  /** @param {NamesData} [data] */
  constructor({ v, c } = {}) {
    /** @type {Record<string, Kind | undefined>} */
    this.kinds = { v: v && new Kind(v, "x"), c: c && new Kind(c, "#") };
  }

  /** As the user wrote it, if they did. @param {string} node "v3" or "c7". */
  whole(node) {
    return this.kinds[node[0]]?.whole[Number(node.slice(1))];
  }

  /** For a sentence or a table. @param {string} node */
  short(node) {
    return this.kinds[node[0]]?.inSentences[Number(node.slice(1))];
  }

  /** Its index; or its name, where all of its kind are numbers, and so are drawn as indices are. @param {string} node */
  number(node) {
    const kind = this.kinds[node[0]];
    return !kind || kind.areNumbers ? (this.whole(node) ?? node.slice(1)) : undefined;
  }

  /**
   * For a picture, as plain text: a form in which all of its kind fit the room, if there is one.
   * @param {string} node @param {number} room In ems.
   * @returns {{text: string, widest: number} | undefined}
   */
  fitted(node, room) {
    const form = this.kinds[node[0]]?.form(room);
    return form && { text: form.texts[Number(node.slice(1))], widest: form.widest };
  }

  /** The same where it must be written, even if it is wider. Without a name, the index. @param {string} node */
  tag(node, room = USUAL_ROOM) {
    const rooms = [room, ...TAG_ROOMS.filter((wider) => wider > room).reverse()];
    for (const each of rooms) {
      const found = this.fitted(node, each);
      if (found) return found;
    }
    const text = this.short(node) ?? node.slice(1);
    return { text, widest: this.whole(node) ? SENTENCE_ROOM : ems(text) };
  }

  /** A name that would be misread alone stands where the index would. @param {string} node */
  isSigned(node) {
    const name = this.whole(node);
    if (name === undefined || SYMBOL.test(name)) return true;
    this.ofVariables ??= new Set(this.kinds.v?.whole);
    return node[0] === "c" && this.ofVariables.has(name);
  }

  /** In full and as plain text, for a tooltip or a screen reader. @param {string} node @param {string} [sign] */
  spoken(node, sign = node[0] === "v" ? "x" : "check ") {
    return (this.isSigned(node) ? sign : "") + (this.whole(node) ?? node.slice(1));
  }

  /** A long name is shortened, and whole on hover. @param {string} html */
  inHtml(html) {
    return this.replaced(html, (node, whole) => {
      const short = this.short(node) ?? whole;
      const title = short === whole ? "" : ` title="${escapeText(whole)}"`;
      return `<bdi${title}>${escapeText(short)}</bdi>`;
    });
  }

  /** For a hover label. @param {string} text */
  inPlotly(text) {
    return this.replaced(text, (_, whole) => isolated(escapeText(whole)));
  }

  /** @param {string} markup @param {(node: string, whole: string) => string} write */
  replaced(markup, write) {
    if (!this.kinds.v && !this.kinds.c) return markup;
    return markup.replace(MENTION, (found, mention, i, j) => {
      const node = i ? `v${i}` : `c${j}`;
      const whole = mention && this.whole(node);
      if (!whole) return found;
      const name = write(node, whole);
      return this.isSigned(node) ? found.replace(/\d+/, () => name) : name;
    });
  }
}

export const UNNAMED = new Names();
/** @type {WeakMap<NamesData, Names>} */
const made = new WeakMap();

/** @param {NamesData} [data] @returns {Names} */
export function namesOf(data) {
  if (data && !made.has(data)) made.set(data, new Names(data));
  return (data && made.get(data)) ?? UNNAMED;
}
