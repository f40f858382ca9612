// Reads what deck.py wrote.

const ARRAY_TYPES = { u1: Uint8Array, i2: Int16Array, i4: Int32Array, f4: Float32Array, f8: Float64Array };

export function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}

export function unpack(value) {
  if (value?.bdata !== undefined) return new ARRAY_TYPES[value.dtype](fromBase64(value.bdata).buffer);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, unpack(item)]));
}

export function inflate(base64) {
  const stream = new Blob([fromBase64(base64)]).stream();
  return new Response(stream.pipeThrough(new DecompressionStream("deflate")));
}

export function readDeck(base64) {
  return inflate(base64).json();
}
