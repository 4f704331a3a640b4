// All reading and drawing happens here, so that the page never waits for it.
import { type Antialias, convert, inspect, load, type ScanvertError } from '../web/index.js';
import { type Answer, type Drawn, MODES, type Picture, type Question, type Scene } from './protocol.js';

const timeout = 10_000;

addEventListener('message', async ({ data, ports: [reply] }: MessageEvent<Question>) => {
  reply.postMessage(await answer(data));
});

async function answer(question: Question): Promise<Answer> {
  try {
    if ('draw' in question) return { drawn: await draw(question.draw) };
    const { source, width, time } = question.save;
    const { data } = await convert(source, { width, time, timeout, antialias: question.mode });
    return { png: new Blob([data], { type: 'image/png' }) };
  } catch (error) {
    const { code, message, line } = error as ScanvertError;
    return { failure: { code, message, line } };
  }
}

async function draw({ source, width, time }: Scene): Promise<Drawn> {
  const { duration } = await inspect(source, { time, timeout });
  const document = await load(source, { width, time, timeout });
  const pictures: Picture[] = [];
  for (const mode of Object.keys(MODES) as Antialias[]) {
    const start = performance.now();
    const image = await document.render({ antialias: mode });
    pictures.push({ mode, image, milliseconds: performance.now() - start });
  }
  return { pictures, warnings: pictures[0].image.warnings, duration };
}
