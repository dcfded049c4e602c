import { fill, svg } from "../core/dom.js";

/**
 * An SVG as large as its style makes it, drawn in pixels so that text and lines keep their size. It draws at most once a
 * frame, and again when it is resized.
 * @template Content
 * @param {string} label
 * @param {string} className
 * @param {(content: Content, width: number, height: number) => SVGElement[]} render
 */
export function surface(label, className, render) {
  const element = svg("svg", { class: `chart ${className}`, role: "img", "aria-label": label });
  /** @type {Content | undefined} */
  let latest;
  let [width, height, request] = [0, 0, 0];

  function schedule() {
    request ||= requestAnimationFrame(() => {
      request = 0;
      if (latest && width > 0) {
        fill(element, ...render(latest, width, height));
      }
    });
  }

  new ResizeObserver(([{ contentRect }]) => {
    ({ width, height } = contentRect);
    schedule();
  }).observe(element);

  return {
    element,
    /** @param {Content} content */
    draw(content) {
      latest = content;
      schedule();
    },
  };
}
