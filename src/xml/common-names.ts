// A name found here is shared by all elements that have it, and V8 compares it with the same name in the code by
// address. A name sliced from the source takes memory each time, and is compared character by character.

const NAMES = `svg g path rect circle ellipse line polyline polygon use defs text tspan stop title linearGradient
  radialGradient clipPath filter id class style transform href xlink:href xmlns viewBox d points x y x1 y1 x2 y2 cx cy r
  rx ry width height offset opacity clip-path clip-rule fill fill-rule fill-opacity stroke stroke-width stroke-opacity
  stroke-linecap stroke-linejoin stroke-dasharray stroke-miterlimit stop-color stop-opacity gradientUnits
  gradientTransform font-size font-family text-anchor mask fx fy feFlood feBlend feColorMatrix feOffset feGaussianBlur
  feComposite in in2 result values stdDeviation dx dy operator k2 k3 mode type flood-opacity flood-color filterUnits
  color-interpolation-filters`;

const SLOTS = 1024;

/** Open addressing. An empty slot ends a search. */
const TABLE = new Array<string>(SLOTS).fill('');
// Property keys are the one kind of computed string that V8 interns.
for (const name of Object.keys(Object.fromEntries(NAMES.split(/\s+/).map((key) => [key, 0])))) {
  let slot = firstSlot(name);
  while (TABLE[slot] !== '') slot = (slot + 1) % SLOTS;
  TABLE[slot] = name;
}

export function commonName(name: string): string | undefined {
  for (let slot = firstSlot(name); TABLE[slot] !== ''; slot = (slot + 1) % SLOTS) {
    if (TABLE[slot] === name) return TABLE[slot];
  }
  return undefined;
}

/** A `Map` would hash every character. */
function firstSlot(name: string): number {
  return (name.charCodeAt(0) * 31 + name.charCodeAt(name.length - 1) * 7 + name.length * 101) & (SLOTS - 1);
}
