// Links from one page to another, which hold in the app and on the course site alike.

/** These follow the viewer from page to page. */
const KEPT = /^(present=1|embed=true)$/;

/**
 * The course site's files, by the app's links. A key that ends in "?" takes any query.
 * An exported file has an empty list, and the app has none.
 * @returns {Record<string, string> | undefined}
 */
export const sitePages = () => Reflect.get(window, "squeezePages");

/** @param {string} link As in the app: "proof?theorem=1", or "" for Step through. @returns {string | null} */
export function pageUrl(link) {
  const [, name, query = "", hash = ""] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/.exec(link) ?? [];
  const pages = sitePages();
  const whole = pages?.[query ? `${name}?${query}` : name];
  const path = pages ? (whole ?? pages[`${name}?`]) : `./${name}`;
  if (!path) return null;
  const kept = location.search.split(/[?&]/).filter((pair) => KEPT.test(pair));
  const search = [whole ? "" : query, ...kept].filter(Boolean).join("&");
  return `${path}${search && "?"}${search}${hash}`;
}

/** Nothing, where there is no such page. @param {string} link @param {string} html */
export function pageLink(link, html) {
  const url = pageUrl(link)?.replaceAll("&", "&amp;");
  return url ? `<a data-page href="${url}">${html}</a>` : "";
}
