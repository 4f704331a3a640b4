import { describe, expect, it } from 'vitest';
import { draw, svg } from '../../support/draw.js';
import { box, drawFiltered, expectNear } from '../../support/filter.js';

const unit = (...vector) => vector.map((value) => value / Math.hypot(...vector));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const grey = (light) => [light * 255, light * 255, light * 255, 255];

describe('lighting', () => {
  it('shades a slope by Lambert’s law, with the same normal at edges and corners', async () => {
    const ramp = Array.from({ length: 100 }, (_, x) => box(x, 0, 1, 100, 'black', `opacity="${(2 * x) / 255}"`)).join(
      '',
    );
    const light = '<feDistantLight azimuth="150" elevation="40"/>';
    const image = await drawFiltered(
      `<feDiffuseLighting surfaceScale="50" diffuseConstant="0.9">${light}</feDiffuseLighting>`,
      ramp,
    );
    const [azimuth, elevation] = [150, 40].map((degrees) => (degrees * Math.PI) / 180);
    const toLight = [
      Math.cos(azimuth) * Math.cos(elevation),
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
    ];
    // The specification's Sobel factors give twice the slope.
    const normal = unit(-50 * 2 * (2 / 255), 0, 1);
    for (const x of [0, 50, 99])
      for (const y of [0, 50, 99]) expectNear(image.at(x, y), grey(0.9 * dot(normal, toLight)));
  });

  it.each(['', 'kernelUnitLength="1.3"'])('shades a slope alike at every output size %s', async (spacing) => {
    const content = `<linearGradient id="g"><stop stop-opacity="0"/><stop offset="1"/></linearGradient>
      <filter id="f"><feDiffuseLighting surfaceScale="4" ${spacing}><feDistantLight elevation="60"/></feDiffuseLighting></filter>
      <rect width="17" height="17" fill="url(#g)" filter="url(#f)"/>`;
    const [own, ...larger] = await Promise.all([1, 3, 5].map((zoom) => draw(svg(content, 17), { zoom })));
    // The heights have eight bits, so each pixel's slope is a little off.
    const meanShade = ({ width, at }) => {
      const shades = Array.from({ length: (width * 9) / 17 }, (_, i) => at((width * 4) / 17 + i, width >> 1)[0]);
      return shades.reduce((sum, shade) => sum + shade) / shades.length;
    };
    for (const image of larger) expectNear([meanShade(image)], [meanShade(own)], 2);
  });

  it('puts a highlight under a point light, as opaque as it is bright', async () => {
    const light = '<fePointLight x="30" y="40" z="25"/>';
    const primitive = `<feSpecularLighting surfaceScale="5" specularExponent="20" lighting-color="#ff0">${light}</feSpecularLighting>`;
    const image = await drawFiltered(primitive, box(0, 0, 100, 100));
    const highlight = (x, y) => {
      const [lx, ly, lz] = unit(29.5 - x, 39.5 - y, 20);
      return unit(lx, ly, lz + 1)[2] ** 20;
    };
    expect(image.worstError(highlight)).toBeLessThan(1);
    expect(image.at(35, 45).slice(0, 3)).toEqual([255, 255, 0]);
  });

  it('narrows a spot light by its exponent and its cone', async () => {
    const light =
      '<feSpotLight x="50" y="50" z="40" pointsAtX="50" pointsAtY="50" specularExponent="3" limitingConeAngle="30"/>';
    const image = await drawFiltered(`<feDiffuseLighting>${light}</feDiffuseLighting>`);
    expectNear(image.at(65, 50), grey(unit(15.5, 0.5, 40)[2] ** 4));
    expect(image.at(74, 50)).toEqual(grey(0));
  });
});
