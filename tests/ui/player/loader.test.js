import assert from "node:assert/strict";
import test from "node:test";
import mount from "../../../cs_ui/player/web/loader.js";

globalThis.document = {
  baseURI: new URL("proof", import.meta.url).href,
  createElement: () => ({}),
};

const asModule = (source) => `data:text/javascript,${encodeURIComponent(source)}`;

function component(modules, more = {}) {
  const parentElement = { isConnected: true, children: [] };
  parentElement.replaceChildren = (...children) => Object.assign(parentElement, { children });
  return { data: { modules, ...more }, parentElement };
}

test("calls made while a module loads reach it in order, and get its result", async () => {
  const slow = asModule(`await new Promise((done) => setTimeout(done, 20));
    const seen = [];
    export default ({ data }) => (seen.push(data.turn), [...seen]);`);
  const calls = [1, 2, 3].map((turn) => mount(component([slow, asModule("")], { turn })));
  assert.deepEqual(await Promise.all(calls), [[1], [1, 2], [1, 2, 3]]);
});

test("nothing is mounted on a page that was left meanwhile", async () => {
  const left = component([asModule("export default () => 'mounted'")]);
  const call = mount(left);
  left.parentElement.isConnected = false;
  assert.equal(await call, undefined);
});

test("a failure names the address, where the component has room to show it", async (context) => {
  context.mock.method(console, "error", () => {});
  const [shown, unseen] = [true, false].map((showsFailure) =>
    component(["assets/1/gone.js"], { showsFailure }),
  );
  await Promise.all([mount(shown), mount(unseen)]);
  const folder = new URL("assets/1/", import.meta.url);
  assert.ok(shown.parentElement.children[0].textContent.includes(`from ${folder}.`));
  assert.deepEqual(unseen.parentElement.children, []);
});
