// Undo and redo, over states that are never changed in place.

const MOST_KEPT = 500;

/** @template T */
export class History {
  /** @type {T[]} */
  past = [];
  /** @type {T[]} */
  future = [];
  /** @type {unknown} */
  gesture;

  /** @param {T} present */
  constructor(present) {
    this.present = present;
  }

  /** Changes in a row that name the same gesture, such as one drag, are undone as one. @param {T} next @param {unknown} [gesture] */
  record(next, gesture) {
    if (gesture === undefined || gesture !== this.gesture) {
      this.past = [...this.past, this.present].slice(-MOST_KEPT);
    }
    this.present = next;
    this.future = [];
    this.gesture = gesture;
  }

  undo() {
    this.travel(this.past, this.future);
  }

  redo() {
    this.travel(this.future, this.past);
  }

  /** @param {T[]} from @param {T[]} to */
  travel(from, to) {
    const next = from.pop();
    if (next === undefined) return;
    to.push(this.present);
    this.present = next;
    this.gesture = undefined;
  }
}
