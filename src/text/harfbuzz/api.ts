// The part of HarfBuzz's C interface that we call. See https://harfbuzz.github.io/reference-manual.html.

export type Pointer = number;

export interface HarfBuzz {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  malloc(bytes: number): Pointer;

  hb_blob_create(data: Pointer, length: number, mode: number, userData: 0, destroy: 0): Pointer;
  hb_face_create(blob: Pointer, index: number): Pointer;
  hb_face_get_upem(face: Pointer): number;
  hb_font_create(face: Pointer): Pointer;
  hb_font_set_variations(font: Pointer, variations: Pointer, count: number): void;
  hb_ot_metrics_get_position(font: Pointer, tag: number, position: Pointer): number;
  hb_ot_layout_table_get_feature_tags(
    face: Pointer,
    table: number,
    first: number,
    count: Pointer,
    tags: Pointer,
  ): number;
  hb_font_get_nominal_glyph(font: Pointer, codePoint: number, glyph: Pointer): number;
  hb_font_get_glyph_h_advance(font: Pointer, glyph: number): number;
  hb_font_get_glyph_extents(font: Pointer, glyph: number, extents: Pointer): number;

  hb_language_from_string(text: Pointer, length: number): Pointer;
  hb_buffer_create(): Pointer;
  hb_buffer_clear_contents(buffer: Pointer): void;
  hb_buffer_add_utf16(buffer: Pointer, text: Pointer, length: number, itemStart: number, itemLength: number): void;
  hb_buffer_set_direction(buffer: Pointer, direction: number): void;
  hb_buffer_set_language(buffer: Pointer, language: Pointer): void;
  hb_buffer_guess_segment_properties(buffer: Pointer): void;
  hb_buffer_get_length(buffer: Pointer): number;
  hb_buffer_get_glyph_infos(buffer: Pointer, length: 0): Pointer;
  hb_buffer_get_glyph_positions(buffer: Pointer, length: 0): Pointer;
  hb_shape(font: Pointer, buffer: Pointer, features: Pointer, count: number): void;

  hb_draw_funcs_create(): Pointer;
  hb_font_draw_glyph(font: Pointer, glyph: number, funcs: Pointer, data: 0): void;
  hb_paint_funcs_create(): Pointer;
  hb_font_paint_glyph_or_fail(
    font: Pointer,
    glyph: number,
    funcs: Pointer,
    data: 0,
    palette: 0,
    foreground: number,
  ): number;
  hb_color_line_get_color_stops(line: Pointer, first: number, count: Pointer, stops: Pointer): number;
  hb_color_line_get_extend(line: Pointer): number;

  readonly [setter: `hb_${string}_funcs_set_${string}_func`]: (
    funcs: Pointer,
    func: number,
    data: 0,
    destroy: 0,
  ) => void;
}
