require('./cases.cjs')(require('scanvert'), { test, expect });

test('scanvert/raster draws', () => {
  const pixels = [];
  require('scanvert/raster').guptaSproullLine({ x: 1, y: 1 }, { x: 9, y: 4 }, (...pixel) => pixels.push(pixel));
  expect(pixels.length).toBeGreaterThan(8);
});
