/**
 * @template Item
 * @typedef {{ element: Element, update?: (item: Item) => void }} View
 */

/**
 * Keeps a container's children in step with a list, reusing each item's element so that focus and scrolling survive.
 * @template Item
 * @param {Element} container
 * @param {(item: Item) => string | number} keyOf
 * @param {(item: Item) => View<Item>} create
 * @returns {(items: Item[]) => void}
 */
export function keyedList(container, keyOf, create) {
  /** @type {Map<string | number, View<Item>>} */
  let views = new Map();
  return (items) => {
    const focused = document.activeElement;
    const previous = views;
    views = new Map(items.map((item) => [keyOf(item), previous.get(keyOf(item)) ?? create(item)]));
    for (const [key, view] of previous) {
      if (!views.has(key)) {
        view.element.remove();
      }
    }

    items.forEach((item) => views.get(keyOf(item))?.update?.(item));
    let next = container.firstElementChild;
    for (const { element } of views.values()) {
      if (element === next) {
        next = next.nextElementSibling;
      } else {
        container.insertBefore(element, next);
      }
    }

    // Moving an element takes the focus away from it.
    if (focused instanceof HTMLElement && focused !== document.activeElement && container.contains(focused)) {
      focused.focus({ preventScroll: true });
    }
  };
}
