// The exercises at hand, which of them is open, and how to get more.

import { saveFile } from "../../../player/web/dom.js";
import { Sitting } from "./progress.js";

/**
 * @typedef {object} Data See script.py.
 * @property {string} lesson
 * @property {number} instance
 * @property {Record<string, string>} titles
 * @property {Record<string, string>} games
 * @property {import("./screens.js").Goal[]} goals
 * @property {Record<string, import("./progress.js").Exercise>} exercises By "lesson/instance".
 * @property {number[]} instances All that there are, without a server; else none.
 * @property {number} instanceCount
 * @property {Record<string, string>} worksheets
 * @property {string} connected
 */
/** @typedef {import("../../../player/web/mounting.js").Component<Data>["data"]} Payload */

export class Course {
  /** @type {Data["exercises"]} */
  exercises = {};
  /** None while the exercise is on its way. @type {Sitting | undefined} */
  sitting;

  /**
   * @param {Payload} data @param {(name: string, value: unknown) => void} send To the server.
   * @param {(place: {lesson: string, instance: number}) => void} onMove
   */
  constructor(data, send, onMove) {
    this.data = data;
    this.send = send;
    this.onMove = onMove;
    this.lesson = data.lesson in data.titles ? data.lesson : Object.keys(data.titles)[0];
    this.instance = data.instance;
  }

  /** Its lesson and instance may be older than the student's last click. @param {Payload} data */
  receive(data) {
    this.data = data;
    this.exercises = { ...data.exercises, ...this.exercises };
    this.sit();
  }

  /** @param {string} lesson @param {number} instance */
  open(lesson, instance) {
    Object.assign(this, { lesson, instance });
    this.sit();
    if (this.isConnected) this.send("place", { lesson, instance });
  }

  sit() {
    const { lesson, instance } = this;
    const key = `${lesson}/${instance}`;
    if (this.sitting?.key !== key)
      this.sitting = this.exercises[key] && new Sitting(key, this.exercises[key]);
    this.onMove({ lesson, instance });
  }

  get isConnected() {
    return Boolean(this.data.connected && document.querySelector(this.data.connected));
  }

  get nextInstance() {
    const { instances, instanceCount } = this.data;
    const next = instances[(instances.indexOf(this.instance) + 1) % instances.length];
    return next ?? (this.instance + 1) % instanceCount;
  }

  /** @returns {string} What to tell the student. */
  saveWorksheet() {
    const { instance } = this;
    const html = this.data.worksheets[instance];
    if (html)
      saveFile(`squeeze-worksheet-${instance}.html`, new Blob([html], { type: "text/html" }));
    else if (this.isConnected) this.send("worksheet", { instance });
    else return "The worksheet needs the server, which cannot be reached.";
    return "";
  }
}
