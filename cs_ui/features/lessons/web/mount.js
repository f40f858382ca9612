// Mounts the lessons in a page. After this they need a server only for more exercises.

import { writeToUrl } from "../../../player/web/dom.js";
import { pageUrl } from "../../../player/web/links.js";
import { mounting } from "../../../player/web/mounting.js";
import { Course } from "./course.js";
import { Lessons } from "./lessons.js";

/** @param {import("../../../player/web/mounting.js").Component<import("./course.js").Data>} component */
function newLessons({ data, parentElement, setTriggerValue }) {
  const path = location.pathname;
  // An old link to a game. The app has followed it already, but the course site has no server.
  const game =
    data.lesson in data.games &&
    pageUrl(`playground?mode=${data.lesson}&instance=${data.instance}`);
  if (game) location.replace(game);
  const course = new Course(data, setTriggerValue, (place) => {
    if (location.pathname === path && !game) writeToUrl(place);
  });
  return new Lessons(parentElement, course);
}

export default mounting(newLessons, (lessons, data) => {
  lessons.course.receive(data);
  lessons.refit();
});
