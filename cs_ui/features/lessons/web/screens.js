// What a lesson says, as HTML: its list, its opening, a question with its verdict, and its closing.

import { button, buttonRow, counted, listed, nodeName, toned } from "../../../figures/web/words.js";
import { pageLink } from "../../../player/web/links.js";
import { hintFor, isOver, isPicked, isRight, SHOWN, slipOf } from "./marking.js";

/** @typedef {import("./marking.js").Outcome} Outcome */
/** @typedef {import("./progress.js").Sitting} Sitting */
/** @typedef {Record<string, string>} Titles */
/** @typedef {{title: string, lessons: string[]}} Goal */

/** Each outcome's glyph and words. @type {Record<Outcome, string[]>} */
const MARKS = {
  open: ["", "not answered"],
  hinted: ["", "one try left"],
  first: ["✓", "right"],
  second: ["✓", "right at the second try"],
  missed: ["✗", "missed"],
};
const LETTERS = "ABCDE";
const HOW = {
  variables: "Click or tap circles in the picture.",
  checks: "Click or tap squares in the picture.",
  edges: "Click or tap a line, or its two ends.",
};

/** @param {string} action @param {string} html @param {string} [argument] */
const mainButton = (action, html, argument) =>
  button(action, html, { argument, more: "data-main" });
/** @param {string} html @param {string} [tone] */
const verdict = (html, tone = "") => `<p class="sq-verdict" data-tone="${tone}">${html}</p>`;

/** A tag; or a word, which runs on through short brackets and the commonest sums. */
const WORD = /<[^>]*>|(?:\([^()<>]{1,20}\)|½\s[−+]\sε|1\s−\s2ε|[^\s<>])+/g;

/** So that a line does not end in the middle of a sum or a bracket. @param {string} html */
const unbroken = (html) =>
  html
    .replace(/([\d)>εcdk]) ([−+=÷×]) (?=[\d(−…])/g, "$1\u00a0$2\u00a0")
    .replace(/(heck|step) (?=\d)/g, "$1\u00a0")
    .replace(WORD, (word) =>
      /^(?!<).*[\s|/]/.test(word) ? `<span class="sq-whole">${word}</span>` : word,
    );

/** @param {Titles} titles @param {string} current @param {Map<string, number>} shares */
export function lessonList(titles, current, shares) {
  const buttons = Object.entries(titles).map(([argument, title]) => {
    const share = shares.get(argument) ?? 0;
    const state = share === 1 ? ", done" : share ? ", begun" : "";
    const more = `aria-current="${argument === current}" aria-label="${title}${state}" style="--share:${share}"`;
    const [number, name] = title.split(". ");
    const tick = share === 1 ? toned("settled", "✓") : "";
    return button("lesson", `<b>${number}</b><span>${name}</span>${tick}`, { argument, more });
  });
  return buttons.join("");
}

/** A button for each screen. @param {Sitting} sitting */
export function trail({ outcomes, at, last }) {
  /** @param {number} to @param {string} html @param {string} more */
  const stop = (to, html, more = "") =>
    button("go", html, { argument: String(to), more: `aria-current="${to === at}" ${more}` });
  const questions = outcomes.map((outcome, place) => {
    const [glyph, words] = MARKS[outcome];
    const more = `data-outcome="${outcome}" aria-label="Question ${place + 1}, ${words}"`;
    return stop(place + 1, glyph || String(place + 1), more);
  });
  return [stop(0, "Why"), ...questions, stop(last, "End")].join("");
}

/** @param {string} lesson @param {boolean} isConnected */
export function waiting(lesson, isConnected) {
  if (isConnected) return '<p role="status">Fetching the questions…</p>';
  const retry = button("lesson", "Try again", { argument: lesson });
  return verdict(`These questions need the server, which cannot be reached. ${retry}`, "alarm");
}

/** @param {Sitting} sitting */
export function asking({ question, exercise, at, last }) {
  if (at === 0) return exercise.opening.map((text) => `<p>${unbroken(text)}</p>`).join("");
  if (!question) return "";
  const idea = question.idea && `<p class="sq-idea">${unbroken(question.idea)}</p>`;
  return `${idea}<p class="sq-prompt"><small>Question ${at} of ${last - 1}</small> ${unbroken(question.prompt)}</p>`;
}

/** @param {string[]} picks */
const pickNames = (picks) =>
  listed(picks.map((name) => name.split("-").map(nodeName).join(" to ")));

/** The options, or what has been picked. @param {Sitting} sitting @param {string[]} picks */
export function replying({ question, given, isAsking }, picks) {
  if (!question) return "";
  const { kind, sign, options = [] } = question;
  if (kind === "choice") {
    const buttons = options.map((html, at) => {
      const argument = String(at);
      const isWrong = given.includes(argument) && !isRight(question, argument);
      const mark = isWrong ? "missed" : !isAsking && isRight(question, argument) ? "first" : "open";
      const label = `<b>${LETTERS[at]}</b> <span>${unbroken(html)}</span> <b>${MARKS[mark][0]}</b>`;
      const how = { argument, isOn: isAsking && !isWrong, more: `data-outcome="${mark}"` };
      return button("choose", label, how);
    });
    return `<div class="sq-options" role="group" aria-label="Answers">${buttons.join("")}</div>`;
  }
  if (!isAsking) return "";
  if (kind === "number") return sign ? "<p><small>Type it into the ringed circle.</small></p>" : "";
  return `<p data-no-terms>${picks.length ? `Picked: ${pickNames(picks)}.` : `<small>${HOW[kind]}</small>`}</p>`;
}

/** As it was read, since "3,5" or "3/4" may have been meant otherwise. @param {string} given */
const youSaid = (given) => `You said ${given.replace(/^-/, "−").replace(/(\.\d{4})\d+/, "$1…")}.`;

/** A hint after one wrong answer; the worked answer after a right one, or two wrong. @param {Sitting} sitting */
export function response({ question, given, isAsking }) {
  const last = given.at(-1);
  if (!question || last === undefined) return "";
  const { written, working, kind, answers } = question;
  /** @param {string} tone @param {string} opening @param {string} rest */
  const box = (tone, opening, rest) =>
    verdict(unbroken(`${opening} <span class="sq-working">${rest}</span>`), tone);
  const said = kind === "number" ? youSaid(last) : "";
  if (isAsking)
    return box(
      "lower",
      `${toned("lower", "Not yet.")} ${said} Try once more.`,
      hintFor(question, last),
    );
  if (isRight(question, last)) {
    const own = answers.length > 1 ? pickNames(last.split(" ")) : written;
    return box(
      "settled",
      toned("settled", kind === "choice" ? "Right." : `Right: ${own}.`),
      working,
    );
  }
  const answer = `<b>Answer: ${kind === "choice" ? LETTERS[Number(answers[0])] : written}.</b>`;
  if (last === SHOWN) return box("", answer, working);
  const slip = isPicked(question) ? slipOf(question, last) : said;
  return box("alarm", `${toned("alarm", "Not quite.")} ${slip}`, `${answer} ${working}`);
}

/** @param {Sitting} sitting @param {boolean} isPresenting */
export function onward({ question, isAsking, at, last }, isPresenting) {
  if (at === last) return "";
  if (!isAsking) {
    const words = at === 0 ? "Begin" : at + 1 === last ? "Finish" : "Next question";
    return mainButton("go", words, String(at + 1));
  }
  const submit = question?.kind === "choice" ? "" : mainButton("submit", "Submit");
  return submit + (isPresenting ? button("show", "Show the answer") : "");
}

/** @param {Sitting} sitting @param {Goal[]} goals @param {Titles} titles */
function scores({ exercise, outcomes }, goals, titles) {
  const rows = goals.map(({ title, lessons }, goal) => {
    const own = outcomes.filter((_, at) => exercise.questions[at].goal === goal);
    const right = own.filter((outcome) => outcome === "first").length;
    const hasSlipped = own.some((outcome) => outcome !== "first" && outcome !== "open");
    const revisit = lessons.map((argument) => button("lesson", titles[argument], { argument }));
    const advice = hasSlipped ? buttonRow("Revisit", ...revisit) : "";
    const score = toned(right === own.length ? "settled" : "ink", `${right} of ${own.length}`);
    return `<tr><td>${score}</td><td>${title}.${advice}</td></tr>`;
  });
  return `<h2>Your score, by goal</h2><table class="sq-scores">${rows.join("")}</table>`;
}

/** @param {Sitting} sitting @param {string} lesson @param {import("./course.js").Data} course */
export function closing(sitting, lesson, { goals, titles, instances }) {
  const { exercise, outcomes } = sitting;
  /** @param {Outcome} wanted */
  const count = (wanted) => outcomes.filter((outcome) => outcome === wanted).length;
  const unanswered = outcomes.flatMap((outcome, at) => (isOver(outcome) ? [] : [at + 1]));
  const second = count("second") ? `, and ${count("second")} at the second` : "";
  const score = `${count("first")} of ${outcomes.length} right at the first try${second}.`;
  const rest = button("go", `Go to question ${unanswered[0]}`, { argument: String(unanswered[0]) });
  const status = unanswered.length
    ? verdict(`<b>${counted(unanswered.length, "question")} still to answer.</b> ${rest}`)
    : verdict(`${toned("settled", "Finished:")} ${score}`, "settled");
  const points = exercise.learnt.map((text) => `<li>${unbroken(text)}</li>`).join("");
  const names = Object.keys(titles);
  const next = names[names.indexOf(lesson) + 1];
  const [routes, links] = [[next ? mainButton("lesson", `Next: ${titles[next]}`, next) : ""], [""]];
  for (const [link, words] of Object.entries(exercise.further)) {
    const [, lesson] = link.split("lessons?lesson=");
    if (lesson) routes.push(mainButton("lesson", words, lesson));
    else links.push(pageLink(link, words));
  }
  if (instances.length !== 1) links.push(button("another", "The same again, with new numbers"));
  return [
    status,
    points ? `<h2>What you have learnt</h2><ul>${points}</ul>` : scores(sitting, goals, titles),
    "<h2>Where next</h2>",
    next ? buttonRow(...routes) : "",
    buttonRow(...links),
  ].join("");
}
