export { type ErrorCode, ScanvertError } from './base/errors.js';
export type { RgbaImage } from './base/image.js';
export { DEFAULT_LIMITS, type Limits } from './base/limits.js';
export type { Warning, WarningCode } from './base/warnings.js';
