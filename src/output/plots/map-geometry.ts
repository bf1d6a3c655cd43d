import type { Point } from "../../models/geography.js";

const EARTH_RADIUS = 6_371_007;
const RADIANS = Math.PI / 180;

export interface Bounds {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

export function boundsOf(points: readonly Point[]): Bounds {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) {
    [west, east, south, north] = [Math.min(west, x), Math.max(east, x), Math.min(south, y), Math.max(north, y)];
  }
  return { west, east, south, north };
}

/** Lambert's azimuthal equal-area projection around the middle, and its inverse (Snyder 1987, chapter 24). */
export function projectionAround({
  west,
  east,
  south,
  north,
}: Bounds): Record<"toMetres" | "toDegrees", (point: Point) => Point> {
  const [meridian, middle] = [(west + east) / 2, ((south + north) / 2) * RADIANS];
  const [sin0, cos0] = [Math.sin(middle), Math.cos(middle)];
  return {
    toMetres: ([longitude, latitude]) => {
      const turn = (longitude - meridian) * RADIANS;
      const [sin, cos] = [Math.sin(latitude * RADIANS), Math.cos(latitude * RADIANS)];
      const scale = EARTH_RADIUS * Math.sqrt(2 / (1 + sin0 * sin + cos0 * cos * Math.cos(turn)));
      return [scale * cos * Math.sin(turn), scale * (cos0 * sin - sin0 * cos * Math.cos(turn))];
    },
    toDegrees: ([x, y]) => {
      const distance = Math.hypot(x, y) || 1e-9;
      const angle = 2 * Math.asin(Math.min(1, distance / (2 * EARTH_RADIUS)));
      const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
      const turn = Math.atan2(x * sin, distance * cos0 * cos - y * sin0 * sin);
      return [meridian + turn / RADIANS, Math.asin(cos * sin0 + (y * sin * cos0) / distance) / RADIANS];
    },
  };
}

/** Leaves out points that are too near the last one to be seen, since shapes traced from a grid have very many. */
export function thinLine(line: readonly Point[], gap: number): Point[] {
  let last = line[0];
  return line.filter((point, i) => {
    if (i > 0 && i < line.length - 1 && Math.hypot(point[0] - last[0], point[1] - last[1]) < gap) return false;
    last = point;
    return true;
  });
}

function distanceTo([x, y]: Point, [ax, ay]: Point, [bx, by]: Point): number {
  const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const along = Math.max(0, Math.min(1, share));
  return Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
}

/** The point inside the rings that is farthest from them and from the `obstacles`, of those on a grid. */
export function labelPoint(rings: readonly Point[][], obstacles: readonly Point[][]): { point: Point; room: number } {
  const { west, east, south, north } = boundsOf(rings.flat());
  const sidesOf = (lines: readonly Point[][]): Point[][] =>
    lines.flatMap((line) => thinLine(line, 3).map((point, i, kept) => [point, kept[Math.max(0, i - 1)]]));
  const border = sidesOf(rings);
  const near = obstacles.filter((line) => line.some(([x, y]) => x >= west && x <= east && y >= south && y <= north));
  const sides = [...border, ...sidesOf(near)];
  const steps = 14;
  let best = { point: [(west + east) / 2, (south + north) / 2], room: 0 };
  for (let row = 1; row < steps; row++) {
    const y = south + ((north - south) * row) / steps;
    const crossings = border
      .filter(([a, b]) => a[1] > y !== b[1] > y)
      .map(([a, b]) => a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
    for (let column = 1; column < steps; column++) {
      const point = [west + ((east - west) * column) / steps, y];
      if (crossings.filter((x) => x < point[0]).length % 2 === 0) continue;
      const room = sides.reduce((least, [a, b]) => Math.min(least, distanceTo(point, a, b)), Infinity);
      if (room > best.room) best = { point, room };
    }
  }
  return best;
}
