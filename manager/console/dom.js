// Building elements. A string only ever becomes a text node.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | EventListener>} [attributes]
 *   A function listens to the event of its name, and a name that starts with `--` sets a property for the styles.
 * @param {Content[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value == null || value === false) continue;
    if (typeof value === "function") element.addEventListener(name, value);
    else if (name.startsWith("--")) element.style.setProperty(name, String(value));
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...nodes(children));
  return element;
}

/** @param {Content} content @returns {(Node | string)[]} */
function nodes(content) {
  if (Array.isArray(content)) return content.flatMap(nodes);
  if (content == null || content === false || content === "") return [];
  return [typeof content === "number" ? String(content) : content];
}

/** @param {Element} element */
const identity = (element) => `${element.tagName} ${element.getAttribute("aria-label") ?? element.textContent}`;

/**
 * Replaces an element's content. The keyboard stays on the control that it was on, or near it.
 * @param {HTMLElement} element @param {Content} content
 */
export function fill(element, content) {
  const focused = document.activeElement;
  const hadFocus = focused && focused !== element && element.contains(focused);
  element.replaceChildren(...nodes(content));
  if (!hadFocus) return;
  const twin = [...element.querySelectorAll(focused.tagName)].find((one) => identity(one) === identity(focused));
  if (!(twin instanceof HTMLElement)) element.tabIndex = -1;
  (twin instanceof HTMLElement ? twin : element).focus({ preventScroll: true });
}

/**
 * The address of a page of the console.
 * @param {(string | number)[]} path @param {Record<string, string | number | null | undefined>} [query]
 */
export function address(path, query = {}) {
  const given = Object.entries(query).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return `#/${path.map(encodeURIComponent).join("/")}${given.length ? `?${new URLSearchParams(given)}` : ""}`;
}

/** @param {Parameters<typeof address>[0]} path @param {Content} text @param {Parameters<typeof address>[1]} [query] */
export const link = (path, text, query) => h("a", { href: address(path, query) }, text);
