// Plain data as bytes: the length of a JSON text (4 bytes), that text, then the byte arrays that it points into.
// Whatever is plain data travels, so a new option needs nothing here.
import { isBytes } from '../base/realms.js';

const LENGTH_BYTES = 4;

/** What JSON cannot say. A byte array is its start and end, and a limit may be infinite. */
type StandIn = { readonly $bytes?: readonly [number, number]; readonly $number?: string };

export function pack(message: unknown): Buffer {
  const arrays: Uint8Array[] = [];
  let end = 0;
  function plain(value: unknown): unknown {
    if (isBytes(value)) {
      arrays.push(value);
      end += value.length;
      return { $bytes: [end - value.length, end] };
    }
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(plain);
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plain(entry)]));
  }
  const json = Buffer.from(JSON.stringify(plain(message)));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32BE(json.length);
  return Buffer.concat([length, json, ...arrays]);
}

/** Throws if the bytes are not such a message. */
export function unpack(packed: Buffer): unknown {
  const jsonEnd = LENGTH_BYTES + packed.readUInt32BE(0);
  const arrays = packed.subarray(jsonEnd);
  return JSON.parse(packed.toString('utf8', LENGTH_BYTES, jsonEnd), (_, value: StandIn | null) => {
    if (value?.$bytes) return arrays.subarray(...value.$bytes);
    return value?.$number ? Number(value.$number) : value;
  });
}
