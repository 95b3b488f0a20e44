// What the layout is asked to do for a chart: the columns of its dots, and the options of all its marks as one.
import {min, sort} from "d3";
import {AXES} from "../../core/constrain/walls.js";
import type {Group} from "../../core/group.js";
import type {Job} from "../../core/job.js";
import {drawableRows} from "../../core/layout.js";
import {type LayoutOptions, OPTION_NAMES, checkOptions, givenBound} from "../../core/options.js";
import {rankSeries, readEmphasis} from "../../core/series.js";
import type {PlotEnv} from "../internals.js";
import {SERIES, hasColorRamp, hasDistinctSeries, readSeries} from "../read/series.js";
import {readFences} from "./fences.js";
import type {Member} from "./member.js";
import {type Numbering, dotColumn} from "./numbering.js";
import {type Role, sizeOf} from "./roles.js";
import {EMPHASIS} from "./spec.js";
import {axisEnds, hiddenAxes, overhangOf, wallsOf} from "./walls.js";

/** `roles` are those of the owners. */
export function createJob(dots: Numbering, roles: Role[], all: Member[], env: PlotEnv): Job {
  const members = dots.owners.map(({member}) => member);
  const free = members.filter((_, owner) => roles[owner].size === "free");
  const size = sizeOf(
    free,
    roles,
    !env.context.projection && members.some(({glyph, channels}) => glyph.sized && channels.r && !channels.text)
  );
  const options = mergeOptions(members, all);
  checkOptions({...options, shrink: size.given !== "kept"});
  // Under a continuous scale lightness means the value, so tone must say little.
  if (options.method !== "paper" && free.some(({channels}) => hasColorRamp(channels, env.scales)))
    options.contrast ??= 0.25;

  const columns: Group = {...dots.home, z: rankDots(dots, members, env)};
  if (free.length < members.length) {
    columns.r = dotColumn(dots, Float64Array, (member, i, owner) =>
      roles[owner].size === "free" ? NaN : member.radii[i]
    );
    // This refuses radii past the limits.
    drawableRows(columns);
  }
  if (free.some((member) => member.largest < size.largest))
    columns.largest = dotColumn(dots, Float64Array, (member) => member.largest);
  if (members.some(({channels}) => channels[EMPHASIS]))
    columns.emphasis = readEmphasis(dotColumn(dots, Array, ({channels}, i) => channels[EMPHASIS]?.value[i]));

  const facets = dots.starts.length - 1;
  const fences = members.length ? readFences(all, members[0], facets, env) : [];
  const groups = dots.starts.slice(1).map((to, facet) => {
    const entries = Object.entries(columns).map(([name, column]) => [name, column?.subarray(dots.starts[facet], to)]);
    return {...Object.fromEntries(entries), fences: fences[facet]} as Group;
  });
  const walls = wallsOf(members, env);
  return {
    groups,
    options: {...options, ...walls, shrink: size.given !== "kept" || free.length > 0},
    size,
    findsRare: members.every(({spec, channels}) => spec.findsRare && hasDistinctSeries(channels, env.scales)),
    staysMixed: free.some(({spec, channels}) => !spec.grouped || hasColorRamp(channels, env.scales)),
    overhang: overhangOf(members, walls, env),
    ends: axisEnds(walls, env),
    hidesAxes: hiddenAxes(env)
  };
}

/** The rank of each dot's series, if there may be several. */
function rankDots(dots: Numbering, members: Member[], {scales}: PlotEnv): Float64Array | undefined {
  const hasSeries = ({spec, channels}: Member): unknown =>
    spec.grouped && (members.length > 1 || (channels[SERIES] ?? channels.fill ?? channels.stroke));
  if (!members.some(hasSeries)) return;
  const series = members.map(({mark, channels}) => readSeries(mark, channels, scales));
  return rankSeries(dotColumn(dots, Array, (member, i, owner) => (member.spec.grouped ? series[owner](i) : null)));
}

/** The chart's layout options: the largest padding, the tightest bound, and for any other, that of the first mark that gives it, owners first. */
function mergeOptions(owners: Member[], all: Member[]): LayoutOptions {
  const optionsOf = (members: Member[]): LayoutOptions[] => members.map(({spec}) => spec.options);
  const given = [...optionsOf(owners), ...sort(optionsOf(all), (options) => JSON.stringify(options))];
  const first = Object.fromEntries(
    OPTION_NAMES.map((name) => [name, given.find((each) => each[name] != null)?.[name]])
  );
  return {
    ...first,
    maxShift: tightestBound(given),
    padding: Math.max(0, ...given.map(({padding}) => padding ?? 0))
  };
}

/** Beside a bound for each axis, one on the distance is kept by the square within its circle. */
function tightestBound(given: LayoutOptions[]): LayoutOptions["maxShift"] {
  const [x, y] = AXES.map((name) => min(given, (options) => givenBound(options, name)));
  if (!given.some(({maxShift}) => typeof maxShift === "object")) return x;
  const side = min(given, ({maxShift}) => (typeof maxShift === "number" ? maxShift / Math.SQRT2 : undefined));
  return {x: min([x, side], (bound) => bound), y: min([y, side], (bound) => bound)};
}
