// Plot projects some marks itself as it draws them: geo, and lines and links that follow great circles.
import {type GeoStream, geoPath, geoTransform} from "d3";
import type {Points} from "../../core/space/columns.js";
import type {Context, Values} from "../internals.js";

type Projection = NonNullable<Context["projection"]>;

type Geometry = {type: string; geometry?: Geometry} | null;

/** A GeoJSON object's geometry, out of its feature if it has one. */
export function geometryOf(object: unknown): Geometry | undefined {
  return (object as Geometry)?.type === "Feature" ? (object as Geometry)!.geometry : (object as Geometry);
}

/** The pixels of a geo mark's points. */
export function readGeometry(geometries: ArrayLike<unknown>, context: Context): Points {
  const path = context.path();
  const [x, y] = [0, 0].map(() => new Float64Array(geometries.length).fill(NaN));
  for (let i = 0; i < x.length; ++i) {
    const geometry = geometryOf(geometries[i]);
    if (geometry) [x[i], y[i]] = path.centroid(geometry as never);
  }
  return {x, y};
}

/** The values and the context with which a geo mark draws its points at their unfolded pixels. */
export function inPixels(values: Values, context: Context): [Values, Context] {
  const geometry = Array.from(values.x!, (x, i) => ({type: "Point", coordinates: [x, values.y![i]]}));
  return [
    {...values, geometry},
    {...context, path: () => geoPath()}
  ];
}

/** Returns a function that projects one point. A point that the projection clips is NaN. */
export function projector(projection: Projection): (x: number, y: number) => number[] {
  let pixel: number[];
  const stream = projection.stream({point: (x: number, y: number) => (pixel = [x, y])} as never);
  return (x, y) => ((pixel = [NaN, NaN]), stream.point(x, y), pixel);
}

/** The point near (x, y) that projects to a pixel, by Newton's method: not every projection has an inverse. */
export function unproject(project: ReturnType<typeof projector>, x: number, y: number, pixel: number[]): number[] {
  const step = 1e-6 * (1 + Math.abs(x) + Math.abs(y));
  for (let k = 0; k < 6; ++k) {
    const [at, east, north] = [project(x, y), project(x + step, y), project(x, y + step)];
    const [[a, c], [b, d], [u, v]] = [east, north, pixel].map((to) => [to[0] - at[0], to[1] - at[1]]);
    const scale = step / (a * d - b * c);
    if (!isFinite(scale * u * v)) break;
    x += (u * d - v * b) * scale;
    y += (v * a - u * c) * scale;
  }
  return [x, y];
}

/** A projection whose pixels are then scaled by `k`, and moved. */
export function zoomProjection(projection: Projection, {k, x, y}: Record<"k" | "x" | "y", number>): Projection {
  const zoom = geoTransform({
    point(px, py) {
      this.stream.point(k * px + x, k * py + y);
    }
  });
  return {...projection, stream: (sink: GeoStream) => projection.stream(zoom.stream(sink))};
}
