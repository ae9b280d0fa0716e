import { crc32, deflateSync } from "node:zlib";

/** Dark blue through teal to yellow, rising in lightness all the way. */
const COLOURS = [
  [48, 18, 84],
  [52, 82, 140],
  [32, 144, 140],
  [96, 200, 96],
  [252, 232, 40],
];

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type, "latin1"), data]);
  const framed = Buffer.alloc(body.length + 8);
  framed.writeUInt32BE(data.length);
  body.copy(framed, 4);
  framed.writeUInt32BE(crc32(body), body.length + 4);
  return framed;
}

/** A picture with one pixel for each value. Row 0 is at the bottom, and the colours span the finite values. */
export function heatMap(width: number, height: number, valueAt: (column: number, row: number) => number): Buffer {
  const values = Float64Array.from({ length: width * height }, (_, k) =>
    valueAt(k % width, height - 1 - Math.floor(k / width)),
  );
  const finite = values.filter(Number.isFinite);
  const [low, high] = [
    finite.reduce((a, b) => Math.min(a, b), finite[0]),
    finite.reduce((a, b) => Math.max(a, b), finite[0]),
  ];
  const pixels = Buffer.alloc(height * (1 + 3 * width));
  for (const [k, value] of values.entries()) {
    const level = ((COLOURS.length - 1) * (value - low)) / (high - low || 1);
    const below = Math.min(Math.floor(level), COLOURS.length - 2);
    for (let channel = 0; channel < 3 && Number.isFinite(level); channel++) {
      const [from, to] = [COLOURS[below][channel], COLOURS[below + 1][channel]];
      pixels[Math.floor(k / width) + 1 + 3 * k + channel] = Math.round(from + (to - from) * (level - below));
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const signature = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  return Buffer.concat([
    signature,
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(pixels)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
