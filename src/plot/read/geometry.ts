// Plot projects some marks itself as it draws them: geo, and lines and links that follow great circles.
import {type GeoStream, geoPath, geoTransform, least, range} from "d3";
import type {Points} from "../../core/space/columns.js";
import {type Zoom, zoomed} from "../../render/zoom.js";
import type {Channels, Context, Values} from "../internals.js";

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
  for (let k = 0; k < 10; ++k) {
    const [at, east, north] = [project(x, y), project(x + step, y), project(x, y + step)];
    const [[a, c], [b, d], [u, v]] = [east, north, pixel].map((to) => [to[0] - at[0], to[1] - at[1]]);
    const scale = step / (a * d - b * c);
    if (!isFinite(scale * u * v)) break;
    x += (u * d - v * b) * scale;
    y += (v * a - u * c) * scale;
  }
  return [x, y];
}

/**
 * Returns a function that gives the longitude and latitude at a pixel, or NaN. It searches from the nearest of some marks'
 * rows.
 */
export function inverseOf(projection: Projection, marks: {channels: Channels}[]): (pixel: number[]) => number[] {
  const project = projector(projection);
  const rows = marks.flatMap(({channels}) => {
    const [x, y] = [channels.x, channels.y].map((own) => (own?.source ?? own)?.value as number[] | undefined);
    return x && y ? range(0, x.length, Math.ceil(x.length / 500) || 1).map((i) => [x[i], y[i]]) : [];
  });
  // Rows that are in pixels already give no start, so places all over the globe stand by.
  const globe = range(24 * 11).map((k) => [15 * (k % 24) - 172, 15 * Math.floor(k / 24) - 75]);
  const withPixel = ([x, y]: number[]): number[] => [x, y, ...project(x, y)];
  const starts = [...rows, ...globe].map(withPixel);
  return (pixel) => {
    const miss = (place: number[]): number => (place[2] - pixel[0]) ** 2 + (place[3] - pixel[1]) ** 2;
    const start = least(starts, miss) ?? [NaN, NaN];
    return (least([start, withPixel(unproject(project, start[0], start[1], pixel))], miss) ?? start).slice(0, 2);
  };
}

/** A projection whose pixels are then zoomed. */
export function zoomProjection(projection: Projection, zoom: Zoom): Projection {
  const enlarge = geoTransform({
    point(px, py) {
      this.stream.point(zoomed(zoom, "x", px), zoomed(zoom, "y", py));
    }
  });
  return {...projection, stream: (sink: GeoStream) => projection.stream(enlarge.stream(sink))};
}
