// Where the plate's wells and the rack's tubes lie, and which is next to which.

const [ROWS, COLUMNS, RACK_COLUMNS] = [8, 12, 4];
/** In wells. The margins at the top and the left hold the labels. */
const [TOP, LEFT, RIM, GAP, TUBE] = [0.75, 0.75, 0.2, 0.45, 2.25];
const [PLATE_WIDTH, HEIGHT] = [LEFT + COLUMNS + RIM, TOP + ROWS + RIM];

/** @typedef {{x: number, y: number, width: number, height: number}} Box */
/** @typedef {ReturnType<typeof layOut>} Bench */

/** The rack goes beside the plate or under it, whichever leaves the wells larger.
 * @param {number} width @param {number} height */
export function layOut(width, height) {
  const beside = [PLATE_WIDTH + GAP + RACK_COLUMNS * TUBE + 2 * RIM, HEIGHT];
  const under = [PLATE_WIDTH, 2 * HEIGHT + GAP];
  const fitted = (/** @type {number[]} */ size) => Math.min(width / size[0], height / size[1]);
  const isStacked = fitted(under) > fitted(beside);
  const size = isStacked ? under : beside;
  const pitch = fitted(size) - 0.25;
  const [x, y] = [(width - pitch * size[0]) / 2, (height - pitch * size[1]) / 2];
  const plate = { x, y, width: pitch * PLATE_WIDTH, height: pitch * HEIGHT };
  const rack = isStacked
    ? { ...plate, y: y + pitch * (HEIGHT + GAP) }
    : {
        ...plate,
        x: x + pitch * (PLATE_WIDTH + GAP),
        width: pitch * (size[0] - PLATE_WIDTH - GAP),
      };
  const tube = (rack.width - 2 * RIM * pitch) / RACK_COLUMNS;
  /** @type {Box[]} */
  const wells = Array.from({ length: ROWS * COLUMNS }, (_, at) => ({
    x: x + pitch * (LEFT + (at % COLUMNS)),
    y: y + pitch * (TOP + Math.floor(at / COLUMNS)),
    width: pitch,
    height: pitch,
  }));
  /** @type {Box[]} */
  const tubes = Array.from({ length: ROWS * RACK_COLUMNS }, (_, at) => ({
    x: rack.x + pitch * RIM + tube * Math.floor(at / ROWS),
    y: rack.y + pitch * (TOP + (at % ROWS)),
    width: tube,
    height: pitch,
  }));
  return { pitch, isStacked, plate, rack, wells, tubes };
}

/** The node that an arrow key leads to. Wells run along the rows, and pools down the columns.
 * @param {string} node "v3" or "c7". @param {number} right @param {number} down */
export function neighbour(node, right, down) {
  const at = Number(node.slice(1));
  const moved = (/** @type {number} */ to, /** @type {number} */ count) =>
    Math.max(0, Math.min(to, count - 1));
  if (node[0] === "c")
    return `c${ROWS * moved(Math.floor(at / ROWS) + right, RACK_COLUMNS) + moved((at % ROWS) + down, ROWS)}`;
  return `v${COLUMNS * moved(Math.floor(at / COLUMNS) + down, ROWS) + moved((at % COLUMNS) + right, COLUMNS)}`;
}
