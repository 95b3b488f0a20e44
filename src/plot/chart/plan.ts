import {min, sort, sum} from "d3";
import {readEmphasis} from "../../core/auto/emphasis.js";
import type {Job} from "../../core/job.js";
import {drawableRows} from "../../core/layout.js";
import {type LayoutOptions, OPTION_NAMES, checkOptions, checkRowCount} from "../../core/options.js";
import type {Group} from "../../core/placement.js";
import {rankSeries} from "../../core/shapes/series.js";
import type {Points} from "../../core/space/columns.js";
import type {Frame} from "../internals.js";
import {frameOf} from "../read/frame.js";
import {SERIES, hasColorRamp, hasDistinctSeries, readSeries} from "../read/series.js";
import {readFences} from "./fences.js";
import {type Owner, matchPositions, matchRows} from "./matching.js";
import type {Member} from "./member.js";
import {sizeOf, sizingsOf} from "./roles.js";
import {EMPHASIS} from "./spec.js";
import {axisEnds, hiddenAxes, overhangOf, wallsOf} from "./walls.js";

/**
 * The dots of a chart before they are laid out: one for each row that takes room,
 * whichever marks show it. Dots are numbered through all the facets in turn.
 */
export class Plan {
  readonly owners: Owner[] = [];
  /** The number of the first dot of each facet, and then the number of dots. */
  readonly starts = [0];
  /** Where the dots truly are. */
  readonly home: Points;
  /** For each dot, the index of its owner. */
  readonly ownerOf: Uint16Array;
  readonly job: Job;
  /** For each dot, its given radius or NaN, if any is given. */
  givenRadii?: Float64Array;

  /** `members` are those of `all` that may own dots. Their order has no say in the result. */
  constructor(members: Member[], all: Member[], frame: Frame) {
    const facets = Math.max(1, ...members.map(({rows}) => rows.length));
    // Dots are first numbered by owner, and then again by facet, once each facet's count is known.
    let count = 0;
    for (const member of inOwnOrder(members)) {
      // A label whose row has no dot stays at its true place, if the mark's other rows have dots.
      const labelsOthers = this.match(member);
      if (labelsOthers) continue;
      const [dots] = member.dots;
      const rows = this.owners.length ? member.rows.map((I) => I.filter((i) => dots[i] < 0)) : member.rows;
      if (!rows.some((I) => I.length)) continue;
      for (const I of rows) for (let k = 0; k < I.length; ++k) dots[I[k]] = count++;
      this.owners.push({member, rows});
    }
    checkRowCount(count);
    const [x, y] = [0, 0].map(() => new Float64Array(count));
    const numbers = new Int32Array(count);
    this.home = {x, y};
    this.ownerOf = new Uint16Array(count);
    for (let facet = 0, dot = 0; facet < facets; this.starts[++facet] = dot) {
      this.owners.forEach(({member, rows}, k) => {
        const [[{home}], [dots]] = [member.ends, member.dots];
        const [dx, dy] = this.offsetOf(k);
        const I = rows[facet] ?? [];
        for (let at = 0; at < I.length; ++at) {
          const i = I[at];
          x[dot] = home.x[i] + dx;
          y[dot] = home.y[i] + dy;
          this.ownerOf[dot] = k;
          numbers[dots[i]] = dot++;
        }
      });
    }
    for (const [dots] of members.map((member) => member.dots))
      for (let i = 0; i < dots.length; ++i) if (dots[i] >= 0) dots[i] = numbers[dots[i]];
    for (const member of all) if (!member.dots) this.match(member);
    this.job = this.createJob(all, frame);
  }

  /** Gives a member its `dots`. Returns whether it is a label of any owner's rows. */
  match(member: Member): boolean {
    let labelsOthers = false;
    const ends = (member.dots = member.ends.map((end, k) => {
      const dots = new Int32Array(member.length).fill(-1);
      matchRows(member, end, this.owners, dots);
      labelsOthers ||= member.kind === "label" && dots.some((dot) => dot >= 0);
      // A summary, such as a whisker or a median, stays at its value, whatever row happens to have the same.
      const staysPut = member.kind !== "label" && member.isSummary;
      const others = this.owners.filter((owner) => !staysPut || owner.member.isSummary);
      if (member.kind !== "glyph" && others.length) matchPositions(member, k, others, dots);
      return dots;
    }));
    // An end of an interval that is at no dot goes with the other end's, or else with that of its row.
    for (const [k, dots] of member.along ? ends.entries() : []) {
      ends[1 - k]?.forEach((dot, i) => dots[i] < 0 && (dots[i] = dot));
      matchRows(member, member.ends[k], this.owners, dots, member.along);
    }
    return labelsOthers;
  }

  /** A dot's radius where it has all the room that it wants. */
  fullRadius(dot: number): number {
    return this.givenRadii?.[dot] || this.owners[this.ownerOf[dot]].member.largest;
  }

  /** How much further Plot moves an owner's glyphs than the first owner's. The layout sees them where they are drawn. */
  offsetOf(owner: number): [number, number] {
    const [first, own] = [0, owner].map((k) => this.owners[k].member.mark);
    return [own.dx - first.dx, own.dy - first.dy];
  }

  private createJob(all: Member[], frame: Frame): Job {
    const members = this.owners.map(({member}) => member);
    const [start, end] = frameOf(frame.dimensions);
    const area = (end[0] - start[0]) * (end[1] - start[1]) * (this.starts.length - 1);
    const sizings = sizingsOf(this.owners, this.ownerOf.length, area);
    const free = members.filter((_, owner) => sizings[owner] === "free");
    const size = sizeOf(
      free,
      sizings,
      !frame.context.projection && members.some(({glyph, channels}) => glyph.sized && channels.r && !channels.text)
    );
    const options = mergeOptions(members, all);
    checkOptions({...options, shrink: size.given !== "kept"});
    // Under a continuous scale lightness means the value, so tone must say little.
    if (options.method !== "paper" && free.some(({channels}) => hasColorRamp(channels, frame.scales)))
      options.contrast ??= 0.25;

    const columns: Group = {...this.home, z: this.readSeries(members, frame)};
    if (free.length < members.length) {
      columns.r = this.column(Float64Array, (member, i, owner) => (sizings[owner] === "free" ? NaN : member.radii[i]));
      // This refuses radii past the limits.
      drawableRows(columns);
      this.givenRadii = columns.r;
    }
    if (free.some((member) => member.largest < size.largest))
      columns.largest = this.column(Float64Array, (member) => member.largest);
    if (members.some(({channels}) => channels[EMPHASIS]))
      columns.emphasis = readEmphasis(this.column(Array, ({channels}, i) => channels[EMPHASIS]?.value[i]));

    const groups = this.starts.slice(1).map((to, facet) => {
      const entries = Object.entries(columns).map(([name, column]) => [name, column?.subarray(this.starts[facet], to)]);
      return Object.fromEntries(entries) as Group;
    });
    const walls = wallsOf(members, frame);
    return {
      groups,
      options: {...options, ...walls, shrink: size.given !== "kept" || free.length > 0},
      size,
      findsRare: members.every(({spec, channels}) => spec.findsRare && hasDistinctSeries(channels, frame.scales)),
      staysMixed: free.some(({spec, channels}) => !spec.grouped || hasColorRamp(channels, frame.scales)),
      fences: members.length
        ? readFences(all, members[0], groups.length, frame, options.method === "paper")
        : undefined,
      overhang: overhangOf(members, walls, frame),
      ends: axisEnds(walls, frame),
      hidesAxes: hiddenAxes(frame)
    };
  }

  /** The rank of each dot's series, if there may be several. */
  private readSeries(members: Member[], {scales}: Frame): Float64Array | undefined {
    const hasSeries = ({spec, channels}: Member): unknown =>
      spec.grouped && (members.length > 1 || (channels[SERIES] ?? channels.fill ?? channels.stroke));
    if (!members.some(hasSeries)) return;
    const series = members.map(({mark, channels}) => readSeries(mark, channels, scales));
    return rankSeries(this.column(Array, (member, i, owner) => (member.spec.grouped ? series[owner](i) : null)));
  }

  /** A column with a value for each dot. */
  column<T extends Float64Array | unknown[]>(
    type: new (length: number) => T,
    value: (member: Member, i: number, owner: number) => unknown
  ): T {
    const column = new type(this.ownerOf.length);
    this.owners.forEach(({member, rows}, k) => {
      const [dots] = member.dots;
      for (const I of rows)
        for (let at = 0; at < I.length; ++at) column[dots[I[at]]] = value(member, I[at], k) as number;
    });
    return column;
  }
}

/**
 * Of the marks that show a row, the first in this order owns its dot: glyphs before
 * labels, then the mark with more rows, then the larger. The rest only breaks ties.
 */
function inOwnOrder(members: Member[]): Member[] {
  if (members.length < 2) return members;
  const checksum = ({rows, radii, ends: [{home}]}: Member): number =>
    sum(rows, (I) => sum(I, (i, k) => (k + 1) * (home.x[i] + Math.PI * home.y[i] + Math.E * radii[i])));
  const style = ({rows, mark, channels}: Member): string => {
    const first = rows.flatMap((I) => [...I.subarray(0, 8)]);
    const colors = first.map((i) => [channels.fill?.value[i], channels.stroke?.value[i], channels.text?.value[i]]);
    return `${[mark.ariaLabel, mark.dx, mark.dy, mark.fill, mark.stroke, mark.className, colors]}`;
  };
  const ranks: ((member: Member) => number)[] = [(m) => +(m.kind !== "glyph"), (m) => -m.rowCount, (m) => -m.largest];
  return sort(members, ...ranks, checksum, style);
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
    maxShift: min(given, ({maxShift}) => maxShift),
    padding: Math.max(0, ...given.map(({padding}) => padding ?? 0))
  };
}
