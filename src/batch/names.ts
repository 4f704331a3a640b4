// Templates for the names of outputs, such as `{name}-{width}.{ext}`.
import { optionError } from '../api/options/rules.js';
import { quote } from '../base/errors.js';

const KEYS = ['name', 'id', 'width', 'height', 'zoom', 'frame', 'ext'] as const;
const PLACEHOLDER = /\{(\w*)\}/g;

export type NameKey = (typeof KEYS)[number];
export type NameValues = Readonly<Partial<Record<NameKey, string | number>>>;

/** What the default template says of a value that differs between one document's outputs. */
const SUFFIXES: Readonly<Partial<Record<NameKey, string>>> = {
  id: '-{id}',
  width: '-{width}',
  height: 'x{height}',
  zoom: '@{zoom}x',
  frame: '-{frame}',
};

export function defaultTemplate(varying: readonly NameKey[]): string {
  return `{name}${KEYS.map((key) => (varying.includes(key) ? SUFFIXES[key] : '')).join('')}.{ext}`;
}

export function isTemplate(text: string): boolean {
  return KEYS.some((key) => text.includes(`{${key}}`));
}

/** `name` and `ext` are the user's own. The other values may come from a document, and are made harmless. */
export function fill(template: string, values: NameValues): string {
  return template.replace(PLACEHOLDER, (placeholder: string, key: NameKey) => {
    if (!KEYS.includes(key)) {
      const known = KEYS.map((each) => `{${each}}`).join(', ');
      throw optionError(`expected one of ${known} in the name but received ${quote(placeholder)}`);
    }
    if (values[key] === undefined) throw optionError(`the name has ${placeholder}, but no ${key} is given`);
    return key === 'name' || key === 'ext' ? String(values[key]) : harmless(String(values[key]));
  });
}

/**
 * Separators, what Windows forbids, and leading dots, which hide a file or name a parent. Control characters, line
 * breaks and direction marks too, with which a name can pass for another.
 */
const UNSAFE = /^\.+|[\\/:*?"<>|\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?= *(\.|$))/i;

/** One piece of a name, the same on every system, that cannot lead to another folder. */
function harmless(text: string): string {
  return text.replace(UNSAFE, '_').replace(WINDOWS_DEVICE, '$&_') || '_';
}
