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
    arrange(
      container,
      [...views.values()].map(({ element }) => element),
    );

    // Moving an element takes the focus away from it.
    if (focused instanceof HTMLElement && focused !== document.activeElement && container.contains(focused)) {
      focused.focus({ preventScroll: true });
    }
  };
}

/**
 * Where two elements are out of order, moves the one with farther to go, so that a change to one card does not move all.
 * @param {Element} container
 * @param {Element[]} elements
 */
function arrange(container, elements) {
  const [was, willBe] = [[...container.children], elements].map(
    (list) => new Map(list.map((element, index) => [element, index])),
  );
  const distanceOf = (/** @type {Element} */ element) => Math.abs((was.get(element) ?? Infinity) - (willBe.get(element) ?? 0));
  let next = container.firstElementChild;
  for (const element of elements) {
    while (next && next !== element && distanceOf(next) > distanceOf(element)) {
      next = next.nextElementSibling;
    }
    if (next === element) {
      next = element.nextElementSibling;
    } else {
      container.insertBefore(element, next);
    }
  }
}
