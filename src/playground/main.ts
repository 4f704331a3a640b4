// The page of `npm run playground`.
import type { Antialias } from '../web/index.js';
import { Clock } from './clock.js';
import { find } from './find.js';
import { Gallery } from './gallery.js';
import { showMessages } from './messages.js';
import type { Answer, DrawRequest, Failure, Question } from './protocol.js';
import { type Change, Source } from './source.js';

/** Four pictures are drawn for each key that is pressed. A saved one may be wider. */
const WIDEST_SHOWN = 4096;

const worker = new Worker('worker.js', { type: 'module' });
const widthField = find<HTMLInputElement>('#width');
const idField = find<HTMLInputElement>('#element');
const lightSwitch = find<HTMLInputElement>('#linear-light');
const gallery = new Gallery(save);
const clock = new Clock(redraw);
const source = new Source(follow);

let isDrawing = false;
let isOutdated = false;
/** While somebody types, the markup is broken half the time, and the caret must stay. */
let mayMoveCaret = false;

for (const control of [widthField, idField, lightSwitch]) control.addEventListener('input', redraw);
find('#controls').addEventListener('submit', (event) => event.preventDefault());
worker.addEventListener('error', () =>
  report([{ code: 'worker-failed', message: 'the worker did not start' }], 'error'),
);
source.start();

function follow(change: Change): void {
  mayMoveCaret = change === 'document';
  if (change === 'fonts') void ask({ fonts: [...source.fonts.values()] });
  if (change === 'document') {
    clock.reset();
    idField.value = '';
  }
  void redraw();
}

/** Changes that come during a drawing make one more, however many they are. */
async function redraw(): Promise<void> {
  isOutdated = true;
  if (isDrawing) return;
  isDrawing = true;
  while (isOutdated) {
    isOutdated = false;
    const request = currentRequest();
    const { width } = request;
    const isTooWide = width !== undefined && width > WIDEST_SHOWN;
    find('#width-note').textContent = isTooWide ? `shown at ${WIDEST_SHOWN}, saved at ${width}` : '';
    const answer = await ask({ draw: isTooWide ? { ...request, width: WIDEST_SHOWN } : request });
    if ('drawn' in answer) {
      gallery.show(answer.drawn.pictures);
      clock.setDuration(answer.drawn.duration);
      report(answer.drawn.warnings, 'warning');
    } else if ('failure' in answer) {
      gallery.fade();
      report([answer.failure], 'error');
    }
  }
  isDrawing = false;
}

async function save(mode: Antialias): Promise<void> {
  const answer = await ask({ save: currentRequest(), mode });
  if ('failure' in answer) report([answer.failure], 'error');
  if (!('png' in answer)) return;
  const href = URL.createObjectURL(answer.png);
  const download = `${source.name.replace(/\.svgz?$/i, '')}-${mode}.png`;
  Object.assign(document.createElement('a'), { href, download }).click();
  URL.revokeObjectURL(href);
}

function currentRequest(): DrawRequest {
  return {
    source: source.content,
    width: widthField.value === '' ? undefined : widthField.valueAsNumber,
    id: idField.value.trim() || undefined,
    time: clock.time,
    linearLight: lightSwitch.checked,
  };
}

async function ask(question: Question): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  const { data } = await new Promise<MessageEvent<Answer>>((resolve) => {
    port1.onmessage = resolve;
  });
  port1.close();
  return data;
}

function report(messages: readonly Failure[], kind: 'warning' | 'error'): void {
  const { editor } = source;
  const { line, column = 1 } = kind === 'error' ? messages[0] : {};
  showMessages(messages, kind, (position) => editor.moveCaret(position));
  editor.markError(line);
  if (isOutdated) return;
  if (mayMoveCaret && line !== undefined) editor.moveCaret({ line, column });
  mayMoveCaret = false;
}
