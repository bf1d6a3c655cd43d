// The part of a browser's canvas with which Plot draws continuous legends and raster marks.
import { crc32, deflateSync } from "node:zlib";
import { SwatlabError } from "../../util/errors.js";
import { quote } from "../../util/options.js";

/** Red, green, blue and alpha of each pixel, row by row. */
interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray;
}

/** `rgb` of D3. For a text that is no colour, the opacity is NaN. */
export type ReadColour = (text: string) => { r: number; g: number; b: number; opacity: number };

const PNG_SIGNATURE = Buffer.from("89504e470d0a1a0a", "hex");
/** Eight bits each for red, green, blue and alpha; the standard compression and filters; no interlacing. */
const PNG_FORMAT = [8, 6, 0, 0, 0];

function bigEndian(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([bigEndian(body.length - type.length), body, bigEndian(crc32(body))]);
}

function encodePng({ width, height, data }: Pixels): Buffer {
  // Each row begins with the number of its filter, and 0 is none.
  const size = 4 * width;
  const rows = Buffer.alloc((size + 1) * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * size, (y + 1) * size), y * (size + 1) + 1);
  return Buffer.concat([
    PNG_SIGNATURE,
    chunk("IHDR", bigEndian(width), bigEndian(height), Buffer.from(PNG_FORMAT)),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND"),
  ]);
}

/** A PNG that states its resolution, in a chunk after the header. */
export function withDpi(png: Uint8Array, dpi: number): Buffer {
  const headerEnd = PNG_SIGNATURE.length + 25;
  const perMetre = bigEndian(Math.round(dpi / 0.0254));
  const resolution = chunk("pHYs", perMetre, perMetre, Buffer.of(1));
  return Buffer.concat([png.subarray(0, headerEnd), resolution, png.subarray(headerEnd)]);
}

/** Rewrites the forms that a browser reads and D3 does not, such as `rgb(0 127.5 255 / 0.5)`. */
function plainColour(colour: unknown): string {
  const text = String(colour).trim().toLowerCase();
  if (text === "currentcolor") return "black";
  if (text === "none") return "transparent";
  const parts = /^(rgb|hsl)a?\((.*)\)$/.exec(text);
  if (!parts) return text;
  const [first, second, third, alpha = "1"] = parts[2].trim().split(/[\s,/]+/);
  const channels = [first, second, third].map((value) => (Number.isNaN(+value) ? value : Math.round(+value)));
  return `${parts[1]}a(${channels.join()},${parseFloat(alpha) / (alpha.endsWith("%") ? 100 : 1)})`;
}

/** A canvas and its own 2D context. Plot paints each pixel once, so a colour replaces what was there. */
export class Canvas {
  width = 0;
  height = 0;
  fillStyle = "black";
  globalAlpha = 1;
  private pixels = this.createImageData(0, 0);

  constructor(private readonly readColour: ReadColour) {}

  getContext(): this {
    this.pixels = this.createImageData(this.width, this.height);
    return this;
  }

  createImageData(width: number, height: number): Pixels {
    const [columns, rows] = [Math.floor(width), Math.floor(height)];
    return { width: columns, height: rows, data: new Uint8ClampedArray(4 * columns * rows) };
  }

  /** Plot reads and writes only whole canvases. */
  getImageData(): Pixels {
    return { ...this.pixels, data: this.pixels.data.slice() };
  }

  putImageData(pixels: Pixels): void {
    this.pixels = pixels;
  }

  clearRect(): void {
    this.pixels.data.fill(0);
  }

  fillRect(left: number, top: number, width: number, height: number): void {
    const colour = this.colour();
    for (let y = top; y < top + height; y++) {
      for (let x = left; x < left + width; x++) this.pixels.data.set(colour, 4 * (y * this.pixels.width + x));
    }
  }

  toDataURL(): string {
    return `data:image/png;base64,${encodePng(this.pixels).toString("base64")}`;
  }

  private colour(): number[] {
    const { r, g, b, opacity } = this.readColour(plainColour(this.fillStyle));
    if (Number.isNaN(opacity)) {
      throw new SwatlabError(
        `The colour ${quote(this.fillStyle)} cannot be drawn in a colour scale or a raster. ` +
          'Give a name such as "steelblue", or a form such as "#4682b4" or "rgb(70, 130, 180)".',
      );
    }
    return [r, g, b, 255 * opacity * this.globalAlpha];
  }
}
