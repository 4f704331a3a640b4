import type { Style } from '../../css/style.js';
import type { Typesetter } from '../../text/typesetter.js';
import type { DocumentState } from '../document/state.js';
import { textStyleOf } from './styles.js';

/** From now on `ex`, `ch` and `cap` are those of each element's first font. */
export function measureFontUnitsWith(typesetter: Typesetter, state: DocumentState): void {
  const { cascade } = state;
  cascade.initial.media.measureFont = (basis) => {
    // The style may be half computed, and so must not be remembered as it is.
    const unshared: Style = Object.create(basis);
    return typesetter.pickerFor(textStyleOf(unshared, '', unshared.fontSize, state)).primary.metrics;
  };
  cascade.forgetStyles();
}
