// The frame of a chart, as its layout sees it.
import {max} from "d3";
import {END_ROOM} from "../../core/constrain/walls.js";
import type {Job} from "../../core/job.js";
import {span} from "../../core/space/columns.js";
import {type PlotEnv, marksOf} from "../internals.js";
import {clipOf} from "../read/clip.js";
import {frameOf, halfBand} from "../read/frame.js";
import type {Member} from "./member.js";

/** The extent and the categories of the members that own dots, in the pixels of the first. */
export function wallsOf(members: Member[], {dimensions, scales}: PlotEnv): Job["options"] {
  const [start, end] = frameOf(dimensions);
  const [x, y] = (["x", "y"] as const).map((name, k) => {
    const half = halfBand(scales, name);
    const offsets = members.map(({mark}) => mark[`d${name}`]);
    const ends = [start[k] - half - (offsets[0] ?? 0), end[k] - half - (offsets[0] ?? 0)];
    // The frame gives way to rows that only an offset puts outside it.
    members.forEach((member, owner) => {
      if (!offsets[owner]) return;
      const inside = member.ends[0].home[name].filter((at) => at > start[k] - half - 1e-6 && at < end[k] - half + 1e-6);
      const [least, most] = span(inside).map((at) => at + offsets[owner] - offsets[0]);
      [ends[0], ends[1]] = [Math.min(ends[0], least), Math.max(ends[1], most)];
    });
    return {ends, band: members.length && Math.min(...members.map(({ends}) => ends[0].home.bandwidth[k]))};
  });
  return {
    extent: [
      [x.ends[0], y.ends[0]],
      [x.ends[1], y.ends[1]]
    ],
    bandwidth: [x.band, y.band]
  };
}

/**
 * How far centres may pass the frame at its left, top, right and bottom: as far as dots stay whole, and out of the next
 * facet. Categories have their own room.
 */
export function overhangOf(members: Member[], {bandwidth}: Job["options"], env: PlotEnv): number[] {
  const {dimensions, scales} = env;
  const isClipped = members.some(({mark}) => clipOf(mark, env));
  const radius = max(members, ({largest}) => largest) ?? 0;
  const {marginLeft, marginTop, marginRight, marginBottom} = dimensions;
  return [marginLeft, marginTop, marginRight, marginBottom].map((margin, side) => {
    const facets = side % 2 ? scales.fy : scales.fx;
    const gap = facets && facets.domain().length > 1 ? facets.step!() - facets.bandwidth!() : Infinity;
    return isClipped || bandwidth![side % 2] ? 0 : Math.max(0, Math.min(END_ROOM, margin - radius, gap / 2 - radius));
  });
}

/** Where the axes end, at the left, top, right and bottom. Insets put that within the frame. */
export function axisEnds({extent}: Job["options"], {dimensions, scales}: PlotEnv): number[] {
  return frameOf(dimensions).flatMap((corner, side) =>
    (["x", "y"] as const).map((name, k) => {
      const scale = scales[name];
      const hasEnds = scale?.invert && scale.type !== "identity";
      return extent![side][k] + (hasEnds ? span(Float64Array.from(scale.range() as number[]))[side] - corner[k] : 0);
    })
  );
}

/** Whether the chart's options have turned off the axis for x, and for y. */
export function hiddenAxes({plotOptions}: PlotEnv): boolean[] {
  return (["x", "y"] as const).map((name) => {
    const {axis = plotOptions.axis} = plotOptions[name] ?? {};
    return (
      axis !== undefined && !axis && !marksOf(plotOptions).some((mark) => mark.ariaLabel?.startsWith(`${name}-axis`))
    );
  });
}
