// Writes an animated GIF (GIF89a): a palette for each frame, and LZW on its indices.

/** The transparent index. A pixel that is as in the frame before gets it, and so costs next to nothing. */
const UNCHANGED = 255;

/** The frame's 255 commonest colours, and each pixel's nearest among them. */
function quantize({ data }) {
  const pixels = new Uint32Array(data.buffer);
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const rgb = (pixel) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
  // One colour from each small cube of the colour space, so that greys do not take every place.
  const cubes = new Map();
  for (const [pixel] of [...counts].sort((a, b) => b[1] - a[1])) {
    if (cubes.size < UNCHANGED && !cubes.has(pixel & 0xf8f8f8)) cubes.set(pixel & 0xf8f8f8, rgb(pixel));
  }
  const palette = [...cubes.values()];
  const nearest = new Map();
  for (const pixel of counts.keys()) {
    const [r, g, b] = rgb(pixel);
    const distances = palette.map((colour) => (colour[0] - r) ** 2 + (colour[1] - g) ** 2 + (colour[2] - b) ** 2);
    nearest.set(pixel, distances.indexOf(Math.min(...distances)));
  }
  const table = new Uint8Array(768);
  table.set(palette.flat());
  return { table, indices: new Uint8Array(pixels.length).map((_, at) => nearest.get(pixels[at])) };
}

function lzw(indices) {
  const [CLEAR, END, FULL] = [256, 257, 4096];
  const bytes = [];
  let [buffer, buffered, width, next] = [0, 0, 9, END + 1];
  const codes = new Map();
  const write = (code) => {
    buffer |= code << buffered;
    for (buffered += width; buffered >= 8; buffered -= 8, buffer >>= 8) bytes.push(buffer & 255);
  };
  write(CLEAR);
  let prefix = indices[0];
  for (let at = 1; at < indices.length; at++) {
    const key = (prefix << 8) | indices[at];
    const known = codes.get(key);
    if (known !== undefined) {
      prefix = known;
      continue;
    }
    write(prefix);
    if (next === FULL) {
      write(CLEAR);
      codes.clear();
      [width, next] = [9, END + 1];
    } else {
      if (next >= 1 << width) width++;
      codes.set(key, next++);
    }
    prefix = indices[at];
  }
  write(prefix);
  if (next >= 1 << width && width < 12) width++;
  write(END);
  if (buffered) bytes.push(buffer & 255);
  return bytes;
}

export class Gif {
  constructor(width, height) {
    this.size = [width & 255, width >> 8, height & 255, height >> 8];
    const screen = Uint8Array.of(...this.size, 0x70, 0, 0);
    const loopForever = [Uint8Array.of(0x21, 0xff, 11), "NETSCAPE2.0", Uint8Array.of(3, 1, 0, 0, 0)];
    this.parts = ["GIF89a", screen, ...loopForever];
  }

  add(image, milliseconds) {
    const { table, indices } = quantize(image);
    const pixels = new Uint32Array(image.data.buffer);
    this.pixels?.forEach((before, at) => before === pixels[at] && (indices[at] = UNCHANGED));
    this.pixels = pixels;
    const delay = Math.round(milliseconds / 10);
    const timing = Uint8Array.of(0x21, 0xf9, 4, 0b101, delay & 255, delay >> 8, UNCHANGED, 0);
    this.parts.push(timing, Uint8Array.of(0x2c, 0, 0, 0, 0, ...this.size, 0x87), table, Uint8Array.of(8));
    const bytes = lzw(indices);
    for (let at = 0; at < bytes.length; at += 255) {
      const block = bytes.slice(at, at + 255);
      this.parts.push(Uint8Array.of(block.length, ...block));
    }
    this.parts.push(Uint8Array.of(0));
  }

  finish() {
    return new Blob([...this.parts, Uint8Array.of(0x3b)], { type: "image/gif" });
  }
}
