// A name found here is shared by all elements that have it, and V8 compares it with the same name in the code by
// address. A name sliced from the source takes memory each time, and is compared character by character.

const NAMES = `svg g path rect circle ellipse line polyline polygon use defs text tspan stop title linearGradient
  radialGradient clipPath filter id class style transform href xlink:href xmlns viewBox d points x y x1 y1 x2 y2 cx cy r
  rx ry width height offset opacity clip-path clip-rule fill fill-rule fill-opacity stroke stroke-width stroke-opacity
  stroke-linecap stroke-linejoin stroke-dasharray stroke-miterlimit stop-color stop-opacity gradientUnits
  gradientTransform font-size font-family text-anchor`;

const SLOTS = 1024;

/** Open addressing. An empty slot ends a search. */
const TABLE = new Array<string>(SLOTS).fill('');
// Property keys are the one kind of computed string that V8 interns.
for (const name of Object.keys(Object.fromEntries(NAMES.split(/\s+/).map((key) => [key, 0])))) {
  let slot = firstSlot(name, 0, name.length);
  while (TABLE[slot] !== '') slot = (slot + 1) % SLOTS;
  TABLE[slot] = name;
}

export function commonName(text: string, start: number, end: number): string | undefined {
  for (let slot = firstSlot(text, start, end); TABLE[slot] !== ''; slot = (slot + 1) % SLOTS) {
    const name = TABLE[slot];
    if (name.length === end - start && text.startsWith(name, start)) return name;
  }
  return undefined;
}

function firstSlot(text: string, start: number, end: number): number {
  return (text.charCodeAt(start) * 31 + text.charCodeAt(end - 1) * 7 + (end - start) * 101) & (SLOTS - 1);
}
