// The script of the report's page: lists the entries, worst first, as the controls say.
import type { Entry, ReportData } from './data.js';
import { element, find } from './dom.js';
import { type Look, scrollToBounds, viewOf } from './views.js';

declare const reportData: ReportData;

const WORST_FIRST: readonly Entry['status'][] = ['error', 'failed', 'updated', 'passed'];
/** The padding and borders of the list and a card, and a scroll bar. */
const MARGINS = 108;

const entries = [...reportData.entries].sort(
  (a, b) =>
    WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status) ||
    (b.ratio ?? 0) - (a.ratio ?? 0) ||
    (b.meanDelta ?? 0) - (a.meanDelta ?? 0),
);
const controls = find<HTMLFormElement>('#controls');

function statusChoice(status: string, count: number): HTMLElement {
  const radio = element('input', { type: 'radio', name: 'status', value: status });
  radio.checked = status === 'all';
  return element('label', { 'data-status': status }, radio, `${status[0].toUpperCase()}${status.slice(1)} ${count}`);
}

function measuresOf({ reference, width, height, bounds, maxDelta, meanDelta = 0 }: Entry): string {
  const where = bounds ? ` · differs in ${bounds.width} × ${bounds.height} at ${bounds.x}, ${bounds.y}` : '';
  return reference ? `${width} × ${height}${where} · largest error ${maxDelta} · mean ${meanDelta.toFixed(2)}` : '';
}

function card(entry: Entry, look: Look): HTMLElement {
  const { status, input, message, error, warnings } = entry;
  const title = element(
    'div',
    { class: 'title' },
    element('span', { class: 'status' }, status),
    element('h2', {}, input),
    element('span', { class: 'measures' }, measuresOf(entry)),
  );
  const place = error?.line === undefined ? '' : `line ${error.line}, column ${error.column}: `;
  const notes = warnings.map((warning) => element('li', {}, `${warning.message} [${warning.code}]`));
  const text = [element('p', { class: 'message' }, place + message), element('ul', { class: 'warnings' }, ...notes)];
  return element('article', { 'data-status': status }, title, ...text, ...viewOf(entry, look));
}

function show(): void {
  const { status, view, zoom, marks, search } = Object.fromEntries(new FormData(controls)) as Record<string, string>;
  const look = {
    view,
    zoom: Number(zoom) || undefined,
    marksBounds: Boolean(marks),
    room: window.innerWidth - MARGINS,
  };
  const list = document.createDocumentFragment();
  for (const entry of entries) {
    const wanted =
      (status === 'all' || status === entry.status) && entry.input.toLowerCase().includes(search.toLowerCase());
    if (wanted) list.append(card(entry, look));
  }
  find('#empty').hidden = list.childElementCount > 0;
  find('main').replaceChildren(list);
  scrollToBounds();
}

find('#summary').textContent =
  `${entries.length} ${entries.length === 1 ? 'file' : 'files'} against ${reportData.against}`;
find('#orphans').hidden = reportData.orphans.length === 0;
find('#orphans ul').append(...reportData.orphans.map((path) => element('li', {}, path)));
find('#statuses').append(statusChoice('all', entries.length));
for (const status of WORST_FIRST) {
  const count = entries.filter((entry) => entry.status === status).length;
  if (count > 0) find('#statuses').append(statusChoice(status, count));
}
controls.addEventListener('input', show);
controls.addEventListener('submit', (event) => event.preventDefault());
window.addEventListener('resize', show);
show();
