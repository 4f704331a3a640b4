// What each kind of work spends from the budget, for one of what its name says.
//
// The unit is the time that blending one pixel takes, about half a nanosecond. To set a cost, time a document that
// does little else, divide by the count, and round up. Where memory would run out before time does, the cost is
// raised until the work limit bounds the memory too. `npm run bench:hostile` runs such documents up to the limit:
// a cost that is too low shows there as a slow or a large refusal.
export const COST = {
  // Links
  urlCharacter: 10,
  /** A look-up is a few system calls, whether or not there is a file. */
  link: 500_000,

  // XML
  gunzippedByte: 4,
  markupCharacter: 1,
  tagCharacter: 2,
  escapedTextCharacter: 30,
  entityReference: 1200,
  parsedElement: 1500,
  parsedAttribute: 100,
  attributeComparison: 10,
  normalizedCharacter: 10,
  htmlMarkupCharacter: 200,
  givenTreeNode: 500,

  // Attributes, which a reference can have read any number of times
  valueCharacter: 16,
  attributeLookup: 200,
  /** Whether or not the child turns out to be drawn. */
  childVisit: 200,

  // CSS
  stylesheetImport: 2e6,
  /** Each is an object until its stylesheet has been read. */
  cssToken: 2000,
  cssStatement: 2500,
  conditionCharacter: 2000,
  compiledSelector: 32_000,
  selectorToken: 2000,
  selectorTest: 400,
  selectorStep: 60,
  selectorAttributeCharacter: 8,
  rememberedMatch: 300,
  ruleBucket: 40,
  ruleMatch: 400,
  cascadedDeclaration: 500,
  /** A list may become a string for each item, and the budget is what bounds that memory. */
  absurdValueCharacter: 800,
  valueWord: 2500,
  variableScope: 40,
  /** A style copies a hundred values, and its element may keep them. */
  computedStyle: 20_000,
  computedDeclaration: 2000,

  // Animation
  animationElement: 40_000,
  /** Values are taken apart into lists, combined and written out again. */
  animationCharacter: 1000,
  animatedValue: 10_000,
  cssAnimation: 4000,
  keyframe: 1000,
  intervalUpdate: 2000,
  instanceTime: 100,
  instanceOutlook: 1500,

  // Elements to scene nodes
  loweredElement: 500,
  /** Nothing around a circle is shared, and elements that all refer to each other have factorially many. */
  circularReference: 40_000,
  useAncestor: 10,
  /** For `pathLength`. */
  calibratedSegment: 1000,
  dashLength: 40,
  markedCoordinate: 400,
  placedMarker: 1000,
  basicShapeCharacter: 40,
  boxedNode: 200,
  boxedCoordinate: 40,
  inkCoordinate: 200,
  inkNode: 200,
  rewrittenNode: 200,
  rewrittenCoordinate: 20,
  filterCharacter: 40,
  backgroundLevel: 1000,
  backgroundSibling: 1,

  // HTML
  /** Its box, its runs and what layout makes of them stay in memory together. */
  htmlElement: 64_000,
  boxValueCharacter: 100,
  /** Whether one that is not drawn deserves a warning. */
  judgedDeclaration: 6000,
  /** Each distinct style of a label has the values of its box gathered. */
  boxStyle: 30_000,
  counterChange: 2000,
  /** Each time that it is laid out, and again if its content must be. What comes of each try is kept. */
  htmlBox: 12_000,
  placedChild: 2000,
  wrappedCluster: 200,
  setLine: 6000,
  setCluster: 3000,
  /** The part of a span on one line. */
  inlineFragment: 4000,
  paintedBox: 20_000,
  /** The part of a run of text on one line. */
  paintedText: 10_000,
  /** A background, a side of a border or a clip. It stays in the scene, and this bounds that memory. */
  boxShape: 15_000,
  handedNode: 60,
  comparedCharacter: 0.1,
  flexRoundItem: 200,
  tableSlot: 1000,
  boxLayer: 20_000,
  /** A stop may stand for two dozen of the scene's. */
  cssGradientStop: 100_000,
  /** The same, where each of them is mixed in another colour space. */
  convertedGradientStop: 180_000,
  shadow: 40_000,
  shadowGlyph: 2000,

  // Images
  nestedDocument: 400_000,
  /** Starting a decoder's instance. */
  codec: 400_000,
  codecMemoryByte: 4,
  inflatedImageByte: 40,
  colorProfile: 400_000,
  convertedPixel: 30,
  bmpPixel: 40,
  gifPixel: 40,
  jpegPixel: 25,
  jpegScanPixel: 3,
  pngPixel: 40,
  webpPixel: 60,

  // Fonts
  fontSource: 2e6,
  /** More than unpacking takes, so that the work limit also keeps the fonts of one document to 250 MB. */
  fontByte: 40,
  /** Of the text that decides which `@font-face` rules are needed. */
  surveyedCharacter: 100,
  fontPicker: 400_000,
  fontKeyCharacter: 10,
  familyName: 2000,
  fontLookup: 300,
  unicodeRange: 20,
  sortedFace: 5000,
  fontSandbox: 1e6,
  shapingMillisecond: 2e6,

  // Text
  collectedCharacter: 10,
  /** More than it takes, so that the work limit bounds its memory. */
  textSpan: 30_000,
  referencedTextNode: 100,
  referencedCharacter: 40,
  positionListCharacter: 400,
  glyphPosition: 200,
  bidiUnit: 4000,
  bidiPair: 8,
  shapedCharacter: 8000,
  glyphSegment: 60,
  /** A dash, or a step of a wave. It is kept in the scene. */
  decorationPiece: 2000,
  stretchedCluster: 1000,
  textPathSegment: 4000,
  clusterOnPath: 4000,
  colorGlyphStep: 2000,
  colorGlyphBitmap: 200_000,

  // Drawing
  groupChild: 20,
  recordedNode: 300,
  seenNode: 60,
  drawnNode: 1500,
  dash: 600,
  dashPatternEntry: 4,
  dashedPiece: 200,
  outlineByte: 2,
  coneLinePixel: 20,
  coneLineNumber: 8,
  /** The kernels count the steps of simplifying an outline in about the nanoseconds that they take. */
  simplifyingEffort: 4,
  /** Those of a dense outline are counted likewise. */
  denseEffort: 2,
  /** Each pass of the accumulator reads the whole outline. */
  rescannedByte: 0.25,
  areaCell: 16,
  /** An edge's cell in adaptive supersampling. */
  sampledCell: 48,
  coneCell: 60,
  pointCell: 8,
  jitteredCell: 30,
  plottedCell: 6,
  /** Of an edge with one line of the edge table. */
  lineCrossing: 24,
  sweptPixel: 1 / 64,
  clearedPixel: 0.5,
  layerPixel: 1,
  clipPixel: 0.25,
  maskPixel: 2,
  linearMaskPixel: 8,
  tilePixel: 1,
  uploadedPixel: 2,
  gradientStep: 6,
  gradientStop: 120,
  nearestPixel: 6,
  bilinearPixel: 12,
  bicubicPixel: 40,
  linearGradientPixel: 3,
  radialGradientPixel: 4,
  conicalGradientPixel: 6,
  exactGradientPixel: 30,
  linearLightSample: 16,
  /** Trying one ink in one step of mixing a colour. */
  inkTrial: 10,
  opaquePixel: 0.5,
  translucentPixel: 1.5,
  fragment: 80,
  blendedPixel: 16,
  shrunkPixel: 8,

  // Filters
  filterReachNode: 40,
  /** Planning a step, and running one that has next to no pixels. */
  filterStep: 8000,
  filterInput: 500,
  /** Copying or converting it. Effects spend for what they do beyond that. */
  filterPixel: 4,
  sampleByte: 1,
  mergedPixel: 2,
  mergedBlendedPixel: 20,
  blendSample: 12,
  colorMatrixSample: 4,
  compositeSample: 4,
  lightingSample: 10,
  transferEntry: 60,
  transferSample: 5,
  displacedPixel: 25,
  turbulenceLattice: 100_000,
  turbulenceOctave: 6,

  // Series: many files from one document
  seriesFile: 100_000,
  seriesPixel: 4,
} as const;
