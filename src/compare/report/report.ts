// The script of the report's page: lists the results, worst first, and works the controls.
import { Card, statusOf, WORST_FIRST } from './card.js';
import type { Entry, ReportData } from './data.js';
import { element, find } from './dom.js';
import type { Look } from './pictures.js';
import { Place } from './place.js';

declare const reportData: ReportData;

const STEPS: Readonly<Record<string, number>> = { j: 1, n: 1, k: -1, p: -1 };

const filter = find<HTMLFormElement>('#filter');
const toolbar = find<HTMLFormElement>('#look');
const list = find('main');
const cards = reportData.entries.toSorted(worstFirst).map((entry) => new Card(entry, currentLook));
const place = new Place(cards, toolbar);

function worstFirst(a: Entry, b: Entry): number {
  return (
    WORST_FIRST.indexOf(statusOf(a)) - WORST_FIRST.indexOf(statusOf(b)) ||
    (b.ratio ?? 0) - (a.ratio ?? 0) ||
    (b.meanDelta ?? 0) - (a.meanDelta ?? 0)
  );
}

function valuesOf(form: HTMLFormElement): Record<string, string> {
  return Object.fromEntries(new FormData(form)) as Record<string, string>;
}

function currentLook(): Look {
  const { view, zoom } = valuesOf(toolbar);
  const room = find('article:not([hidden]) details')?.clientWidth ?? list.clientWidth;
  return { view, zoom: Number(zoom) || undefined, room };
}

function applyLook(): void {
  const { view, backdrop, marks } = valuesOf(toolbar);
  const look = currentLook();
  Object.assign(list.dataset, { view, backdrop, marks: marks ?? 'off' });
  for (const { pictures } of cards) pictures?.resize(look);
  for (const { pictures } of cards) pictures?.scroll();
  place.restore();
}

function applyFilter(): void {
  const { status, search } = valuesOf(filter);
  for (const card of cards) {
    const isNamed = card.entry.input.toLowerCase().includes(search.toLowerCase());
    card.element.hidden = !isNamed || (status !== 'all' && status !== card.status);
  }
  find('#empty').hidden = cards.some((card) => !card.element.hidden);
  for (const { pictures } of cards) pictures?.scroll();
}

function goToFailure(step: number): void {
  const from = place.card ? cards.indexOf(place.card) : -1;
  const ahead = step > 0 ? cards.slice(from + 1) : cards.slice(0, Math.max(from, 0)).reverse();
  const card = ahead.find(({ isFailure, element }) => isFailure && !element.hidden);
  if (!card) return;
  place.moveTo(card);
  history.replaceState(null, '', card.hash);
}

function followLink(): void {
  const card = cards.find(({ hash }) => new URL(hash, location.href).hash === location.hash);
  if (card?.element.hidden) {
    filter.reset();
    applyFilter();
  }
  if (card) place.moveTo(card);
}

function statusChoice(status: string, count: number): HTMLElement {
  const radio = element('input', { type: 'radio', name: 'status', value: status });
  radio.defaultChecked = status === 'all';
  return element('label', { 'data-status': status }, radio, `${status[0].toUpperCase()}${status.slice(1)} ${count}`);
}

const inputs = cards.filter(({ status }) => status !== 'removed').length;
find('#summary').textContent = `${inputs} ${inputs === 1 ? 'file' : 'files'} against ${reportData.against}`;
find('#statuses').append(statusChoice('all', cards.length));
for (const status of WORST_FIRST) {
  const count = cards.filter((card) => card.status === status).length;
  if (count > 0) find('#statuses').append(statusChoice(status, count));
}
for (const card of cards) list.append(card.element);

filter.addEventListener('input', applyFilter);
toolbar.addEventListener('input', applyLook);
find('#next').addEventListener('click', () => goToFailure(1));
find('#previous').addEventListener('click', () => goToFailure(-1));
addEventListener('submit', (event) => event.preventDefault());
addEventListener('resize', applyLook);
addEventListener('hashchange', followLink);
addEventListener('keydown', (event) => {
  const isTyping = (event.target as Element).matches('[type="search"]');
  if (isTyping || event.ctrlKey || event.metaKey || event.altKey || !Object.hasOwn(STEPS, event.key)) return;
  event.preventDefault();
  goToFailure(STEPS[event.key]);
});
// A browser's own idea of where the page was would override the link.
if (location.hash) history.scrollRestoration = 'manual';
applyLook();
followLink();
