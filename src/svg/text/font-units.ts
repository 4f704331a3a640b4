import type { Style } from '../../css/style.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { DocumentState } from '../document/state.js';
import { createTextStyle } from './styles.js';

/** From now on `ex`, `ch` and `cap` are those of each element's first font. */
export function measureFontUnitsWith(typesetter: Typesetter, state: DocumentState): void {
  const { cascade } = state;
  // The style may be half computed, so its text style must not be remembered.
  cascade.initial.media.measureFont = (style) =>
    typesetter.pickerFor(createTextStyle(style as Style, '')).primary.metrics;
  cascade.forgetStyles();
}
