import { ARRAY_HEAD, LANES, type FieldType } from "./manifest.js";
import type { FieldWriter, Shape } from "./shapes.js";

const PAGE = 65_536;
const ALIGNMENT = 16;

type ObjectFields = Record<string, unknown>;

/** What lies in memory below an image, and stays when the next one overwrites it. */
export interface Lasting {
  readonly shapes: Readonly<Record<FieldType, Shape>>;
  /** The strings of the source, then those met in objects. */
  readonly texts: string[];
  readonly addresses: ReadonlyMap<object, number>;
  readonly end: number;
}

/** A copy of some objects, and of all that they refer to, in WebAssembly's memory. */
export class Image implements FieldWriter {
  view: DataView;
  /** The objects that it has copied and that are not in lanes. */
  readonly kinds = new Map<object, FieldType>();
  private readonly addresses = new Map<object, number>();
  /** The batches that have their place and are still to be written. */
  private readonly unwritten: [readonly object[], Shape, number][] = [];
  private readonly shapes: Lasting["shapes"];
  private end: number;

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly lasting: Lasting,
  ) {
    this.shapes = lasting.shapes;
    this.end = lasting.end;
    this.view = new DataView(memory.buffer);
  }

  /** For later images to lie above this one, which must itself lie above no objects. */
  asLasting(): Lasting {
    return { ...this.lasting, addresses: this.addresses, end: this.end };
  }

  /** Makes room for a batch's objects, and their parts, side by side. The first fills the spare lanes too. */
  interleave(batch: readonly (object | undefined)[], kind: FieldType): void {
    const { addresses } = this;
    const first = batch[0];
    const known = first && addresses.get(first);
    for (let lane = 1; lane < batch.length; lane++) {
      const object = batch[lane];
      const isAlike = !object === !first && (object && addresses.get(object)) === (known && known + 4 * lane);
      if (!isAlike || lane >= LANES) throw new TypeError(`A batch has unlike ${kind} objects.`);
    }
    if (first === undefined || known !== undefined) return;
    const objects = batch as readonly ObjectFields[];
    const shape = this.shapes[kind];
    const unlike = shape.sameInAll.find(({ name }) => objects.some((object) => object[name] !== objects[0][name]));
    if (unlike) throw new TypeError(`A batch has unlike values of ${kind}.${unlike.name}.`);
    const address = this.allocate(shape.size);
    this.unwritten.push([objects, shape, address]);
    for (let lane = 0; lane < objects.length; lane++) addresses.set(objects[lane], address + 4 * lane);
    for (const { name, kind: own, isArray } of shape.parts) {
      const parts = objects.map((object) => object[name] as object[]);
      if (!isArray) this.interleave(parts, own);
      const count = isArray ? Math.max(...parts.map(({ length }) => length)) : 0;
      for (let k = 0; k < count; k++) {
        const elements = parts.map((array) => array[k]);
        this.interleave(elements, own);
      }
    }
  }

  /** Copies an object, and all batches, and returns its address. */
  add(object: object, kind: FieldType): number {
    for (const [batch, shape, address] of this.unwritten.splice(0)) {
      for (let lane = 0; lane < LANES; lane++) shape.write(batch[lane] ?? batch[0], address + 4 * lane, this);
    }
    return this.addressOf(object, kind);
  }

  /** A function that brings part of a series back from the copy. */
  readerOf(series: Float64Array): (from: number, to: number) => void {
    const start = this.addressOf(series, "Float64Array") + ARRAY_HEAD;
    return (from, to) => {
      for (let day = from; day < to; day++) series[day] = this.view.getFloat64(start + 8 * day, true);
    };
  }

  /** Brings the numbers of an object, and of all that it refers to, back from the copy. */
  restore(object: object, kind: FieldType, done = new Set<object>()): void {
    const address = this.addresses.get(object);
    if (address === undefined || done.has(object) || ArrayBuffer.isView(object)) return;
    done.add(object);
    if (Array.isArray(object)) {
      for (const element of object as object[]) this.restore(element, kind.slice(0, -2), done);
      return;
    }
    const { isInLanes, fields } = this.shapes[kind];
    for (const { name, kind: own, offset } of fields) {
      if (own !== "number") this.restore((object as ObjectFields)[name] as object, own, done);
      else (object as ObjectFields)[name] = this.view[isInLanes ? "getFloat32" : "getFloat64"](address + offset, true);
    }
  }

  private addressOf(object: object, kind: FieldType): number {
    const known = this.addresses.get(object) ?? this.lasting.addresses.get(object);
    if (known !== undefined) {
      if ((this.kinds.get(object) ?? kind) === kind) return known;
      throw new TypeError(`One object is both a ${kind} and a ${this.kinds.get(object)}.`);
    }
    this.kinds.set(object, kind);
    if (ArrayBuffer.isView(object)) return this.addTypedArray(object as Float64Array);
    if (Array.isArray(object)) return this.addArray(object, kind.slice(0, -2));
    const shape = this.shapes[kind];
    // One that belongs to no HRU, such as a pond's load, is a batch of its own.
    if (shape.isInLanes) {
      this.interleave([object], kind);
      return this.add(object, kind);
    }
    const address = this.allocate(shape.size);
    this.addresses.set(object, address);
    shape.write(object, address, this);
    return address;
  }

  private addArray(array: unknown[], kind: FieldType): number {
    const address = this.startArray(array, kind === "number" ? 8 : 4);
    for (let k = 0; k < array.length; k++) {
      if (kind === "number") this.view.setFloat64(address + ARRAY_HEAD + 8 * k, array[k] as number, true);
      else this.writeWord(address + ARRAY_HEAD + 4 * k, array[k], kind);
    }
    return address;
  }

  private addTypedArray(array: Float64Array): number {
    const address = this.startArray(array, array.BYTES_PER_ELEMENT);
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    new Uint8Array(this.view.buffer).set(bytes, address + ARRAY_HEAD);
    return address;
  }

  private startArray(array: ArrayLike<unknown>, width: number): number {
    const address = this.allocate(ARRAY_HEAD + width * array.length);
    this.addresses.set(array, address);
    this.view.setInt32(address, array.length, true);
    return address;
  }

  writeWord(address: number, value: unknown, kind: FieldType): void {
    let word = value === true ? -1 : (value as number);
    if (typeof value === "object" && value !== null) word = this.addressOf(value, kind);
    else if (typeof value === "number" && value !== (value | 0)) throw new TypeError(`${value} is not an Int.`);
    else if (typeof value === "string") {
      const { texts } = this.lasting;
      word = texts.includes(value) ? texts.indexOf(value) : texts.push(value) - 1;
    }
    this.view.setInt32(address, word, true);
  }

  private allocate(bytes: number): number {
    const address = this.end;
    this.end += ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    if (this.end > this.view.byteLength) {
      this.memory.grow(Math.ceil((1.25 * this.end - this.view.byteLength) / PAGE));
      this.view = new DataView(this.memory.buffer);
    }
    return address;
  }
}
