// All reading and drawing happens here, so that the page never waits for it.
import { type Antialias, convert, type FontOptions, load, type Options, type ScanvertError } from '../web/index.js';
import { type Answer, type Drawn, type DrawRequest, MODES, type Picture, type Question } from './protocol.js';

const timeout = 10_000;
let fonts: FontOptions | undefined;

addEventListener('message', async ({ data, ports: [reply] }: MessageEvent<Question>) => {
  reply.postMessage(await answer(data));
});

async function answer(question: Question): Promise<Answer> {
  try {
    if ('fonts' in question) {
      fonts = { data: question.fonts };
      return { done: true };
    }
    if ('draw' in question) return { drawn: await draw(question.draw) };
    const { source, ...options } = question.save;
    const { data } = await convert(source, { ...options, ...inMode(question.mode, options), fonts, timeout });
    return { png: new Blob([data], { type: 'image/png' }) };
  } catch (error) {
    const { code, message, line, column } = error as ScanvertError;
    return { failure: { code, message, line, column } };
  }
}

/** `none` has no coverage to mix. */
function inMode(antialias: Antialias, { linearLight }: Pick<DrawRequest, 'linearLight'>): Options {
  return { antialias, linearLight: linearLight && antialias !== 'none' };
}

async function draw({ source, linearLight, ...options }: DrawRequest): Promise<Drawn> {
  const document = await load(source, { ...options, fonts, timeout });
  const pictures: Picture[] = [];
  for (const mode of Object.keys(MODES) as Antialias[]) {
    const start = performance.now();
    const image = await document.render(inMode(mode, { linearLight }));
    pictures.push({ mode, image, milliseconds: performance.now() - start });
  }
  return { pictures, warnings: pictures[0].image.warnings, duration: document.duration };
}
