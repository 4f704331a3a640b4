// The page of `npm run playground`.
import type { Antialias } from '../web/index.js';
import { Clock } from './clock.js';
import { find } from './find.js';
import { Gallery } from './gallery.js';
import type { Answer, Failure, Question, Scene } from './protocol.js';
import { Source } from './source.js';

const worker = new Worker('worker.js', { type: 'module' });
const widthField = find<HTMLInputElement>('#width');
const gallery = new Gallery(save);
const clock = new Clock(redraw);
const source = new Source((isAnother) => {
  if (isAnother) clock.reset();
  void redraw();
});
widthField.addEventListener('input', redraw);
find('#controls').addEventListener('submit', (event) => event.preventDefault());
worker.addEventListener('error', () =>
  report([{ code: 'worker-failed', message: 'the worker did not start' }], 'error'),
);

let isDrawing = false;
let isOutdated = false;

/** Changes that come during a drawing make one more, however many they are. */
async function redraw(): Promise<void> {
  isOutdated = true;
  if (isDrawing) return;
  isDrawing = true;
  while (isOutdated) {
    isOutdated = false;
    const answer = await ask({ draw: currentScene() });
    if ('drawn' in answer) {
      gallery.show(answer.drawn.pictures);
      clock.setDuration(answer.drawn.duration);
      report(answer.drawn.warnings, 'warning');
    } else {
      gallery.fade();
    }
  }
  isDrawing = false;
}

async function save(mode: Antialias): Promise<void> {
  const answer = await ask({ save: currentScene(), mode });
  if (!('png' in answer)) return;
  const href = URL.createObjectURL(answer.png);
  const download = `${source.name.replace(/\.svgz?$/i, '')}-${mode}.png`;
  Object.assign(document.createElement('a'), { href, download }).click();
  URL.revokeObjectURL(href);
}

function currentScene(): Scene {
  const width = Math.min(widthField.valueAsNumber, Number(widthField.max)) || undefined;
  return { source: source.content, width, time: clock.time };
}

async function ask(question: Question): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(question, [port2]);
  const { data } = await new Promise<MessageEvent<Answer>>((resolve) => {
    port1.onmessage = resolve;
  });
  port1.close();
  if ('failure' in data) report([data.failure], 'error');
  return data;
}

function report(messages: readonly Failure[], className: 'warning' | 'error'): void {
  const items = messages.map(({ code, message, line }) => {
    const item = Object.assign(document.createElement('li'), { className });
    const label = Object.assign(document.createElement('code'), { textContent: code });
    item.append(label, line === undefined ? message : `${message} (line ${line})`);
    return item;
  });
  find('#messages').replaceChildren(...items);
}
