/**
 * A test for a polygon, or for the box from one corner to a greater one. It stays quick for a million points: each band
 * of pixels keeps just the edges that cross it.
 */
export function insideOf(corners: number[][]): (x: number, y: number) => boolean {
  const [[left, top], [right, bottom]] = corners;
  if (corners.length === 2) return (x, y) => x >= left && x <= right && y >= top && y <= bottom;
  const bands: number[][][][] = [];
  corners.forEach((from, k) => {
    const to = corners[(k + 1) % corners.length];
    for (let band = Math.floor(Math.min(from[1], to[1])); band <= Math.max(from[1], to[1]); ++band)
      (bands[band] ??= []).push([from, to]);
  });
  return (x, y) => {
    let inside = false;
    for (const [[x0, y0], [x1, y1]] of bands[Math.floor(y)] ?? [])
      if (y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0)) inside = !inside;
    return inside;
  };
}
