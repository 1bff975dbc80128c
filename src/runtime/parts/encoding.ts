// Plain data as bytes, with every bit of every number: the length of some JSON, that JSON, and then its typed arrays.
// In the JSON an array opens with what it stands for, so nothing that a user names can be mistaken for a tag.

const TYPED = { Float64Array, Float32Array, Int32Array, Uint32Array, Int16Array, Uint16Array, Int8Array, Uint8Array };
type TypedName = keyof typeof TYPED;

export function encodePlain(data: unknown): Buffer {
  const arrays: Uint8Array[] = [];
  let offset = 0;
  const flatten = (value: unknown): unknown => {
    if (value === undefined) return ['undefined'];
    if (typeof value === 'bigint') return ['bigint', String(value)];
    if (typeof value === 'number' && Object.is(value, -0)) return ['number', '-0'];
    if (typeof value === 'number' && !Number.isFinite(value)) return ['number', String(value)];
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return ['list', Array.from(value, flatten)];
    if (value instanceof Map || value instanceof Set) throw new Error('A part holds only plain data');
    if (!ArrayBuffer.isView(value))
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, flatten(inner)]));
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return [(value as Uint8Array)[Symbol.toStringTag], offset, (offset += value.byteLength)];
  };
  const json = Buffer.from(JSON.stringify(flatten(data)));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(json.length);
  return Buffer.concat([length, json, ...arrays]);
}

/** Throws if the bytes are no such thing. */
export function decodePlain(bytes: Buffer): unknown {
  const start = 4 + bytes.readUInt32LE();
  const arrays = bytes.subarray(start);
  const revive = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!Array.isArray(value))
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, revive(inner)]));
    const [tag, first, second] = value;
    if (tag === 'undefined') return undefined;
    if (tag === 'bigint') return BigInt(first);
    if (tag === 'number') return Number(first);
    if (tag === 'list') return (first as unknown[]).map(revive);
    if (!Object.hasOwn(TYPED, tag)) throw new Error(`There is no tag ${tag}`);
    return new TYPED[tag as TypedName](new Uint8Array(arrays.subarray(first, second)).buffer);
  };
  return revive(JSON.parse(bytes.toString('utf8', 4, start)));
}
