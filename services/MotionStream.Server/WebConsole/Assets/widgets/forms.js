/** @import { Attributes, Child } from "../core/dom.js" */
import { fill, h } from "../core/dom.js";

/**
 * A form that cannot be sent again while it is being sent.
 * @param {() => Promise<unknown>} submit
 * @param {...Child} children
 */
export function form(submit, ...children) {
  const element = h("form", {}, ...children);
  const send = oneAtATime(element, submit);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    send();
  });
  return element;
}

/**
 * @param {string} text
 * @param {() => unknown} act
 * @param {Attributes} [attributes]
 */
export function button(text, act, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", oneAtATime(element, act));
  return element;
}

/**
 * A button that asks for a file.
 * @param {string} text
 * @param {(file: File) => Promise<unknown>} upload
 */
export function uploadButton(text, upload) {
  const input = h("input", { type: "file", hidden: true });
  const element = h(
    "span",
    {},
    button(text, () => input.click()),
    input,
  );
  const send = () => Promise.resolve(input.files?.[0] && upload(input.files[0])).finally(() => (input.value = ""));
  input.addEventListener("change", oneAtATime(element, send));
  return element;
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function field(label, control) {
  control.ariaLabel = label;
  return h("label", { class: "field" }, h("span", {}, label), control);
}

/**
 * A checkbox or a radio button with its label.
 * @param {string} label
 * @param {HTMLInputElement} input
 */
export function choice(label, input) {
  return h("label", { class: "choice" }, input, h("span", {}, label));
}

/**
 * Gives a select these options, as pairs of value and text. It is left alone when it has them, since it may be open.
 * @param {HTMLSelectElement} select
 * @param {string[][]} options
 * @param {string} [selected] By default, what is selected now.
 */
export function offer(select, options, selected = select.value) {
  if (JSON.stringify([...select.options].map((option) => [option.value, option.textContent])) !== JSON.stringify(options)) {
    fill(select, ...options.map(([value, text]) => h("option", { value }, text)));
  }
  const index = Math.max(
    0,
    options.findIndex(([value]) => value === selected),
  );
  if (select.selectedIndex !== index) {
    select.selectedIndex = index;
  }
  return select;
}

/**
 * Marks the element busy rather than disabled, which would take the keyboard's focus from it.
 * @param {HTMLElement} element
 * @param {() => unknown} act
 */
function oneAtATime(element, act) {
  return async () => {
    if (element.ariaBusy === "true") {
      return;
    }
    element.ariaBusy = "true";
    try {
      await act();
    } finally {
      element.ariaBusy = null;
    }
  };
}
