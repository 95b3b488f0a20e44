// A new layout for the rows that a zoom has in view.
import {STEP_SHARE} from "../../core/constrain/bound.js";
import {measureSteps} from "../../core/constrain/constrain.js";
import {LEAST_STEP} from "../../core/constrain/steps.js";
import {AXES} from "../../core/constrain/walls.js";
import {type Group, countRows, pickRows} from "../../core/group.js";
import {type Job, type Layout, runJob} from "../../core/job.js";
import {RadiusField} from "../../core/radius/field.js";
import {clamp, concat, gather, where} from "../../core/space/columns.js";
import type {Work} from "../../core/space/work.js";
import {followControls} from "../../legend/follow.js";
import {type AxisName, type Zoom, zoomed} from "../../render/zoom.js";
import {runJobAsync} from "../../worker/layoutAsync.js";
import type {Chart} from "../chart/chart.js";
import type {Plan} from "../chart/plan.js";
import {type CloseUp, joinLayouts} from "../chart/picture.js";
import {Scheduler} from "./scheduler.js";

/** More rows in view than this are laid out in a worker. */
const WORKER_ROWS = 15_000;

/**
 * It depends on the zoom alone, so a view looks the same however it was reached. Its radii are the layout's own, until
 * it is asked to `resize`.
 */
export async function layOutCloseUp(chart: Chart, signal: AbortSignal): Promise<CloseUp> {
  const zoom = chart.dotZoom;
  const slots = new Int32Array(chart.plan!.ownerOf.length).fill(-1);
  const job = await chart.part(Scheduler).take(jobInView(chart.plan!, chart.layouts!, zoom, slots), signal);
  const {groups} = job;
  const layouts = countRows(groups) > WORKER_ROWS ? await runJobAsync(job, {signal}) : runJob(job);
  const fields = layouts.map((layout) => new RadiusField(layout));
  const dots = joinLayouts(layouts);

  function* resize(): Work<Float64Array> {
    const chosen = chart.state.resized?.model ?? chart.layouts![0].model;
    if (!layouts[0].model || !chosen) return dots.r;
    const model = followControls(layouts[0].model, chosen);
    const radii: Float64Array[] = [];
    for (const [g, field] of fields.entries()) {
      const r = yield* field.radii(model);
      groups[g].r?.forEach((given, i) => given && (r[i] = layouts[g].r[i]));
      radii.push(r);
      yield;
    }
    return concat(radii);
  }
  return {...dots, zoom, slots, layouts, resize};
}

/** The job of laying out the dots in view. It notes the slot that each has in that job. */
function* jobInView(plan: Plan, layouts: Layout[], zoom: Zoom, slots: Int32Array): Work<Job> {
  const {hd, ld, ...options} = plan.job.options;
  const factors = [zoom.kx, zoom.ky];
  const along = (name: AxisName) => (at: number) => zoomed(zoom, name, at);
  const bandwidth = options.bandwidth!.map((band, k) => factors[k] * band) as [number, number];
  // Whether an axis has steps is a matter of all its values, and not of those that happen to be in view.
  const steps = measureSteps(plan.job.groups).map(({gap, places}, k) => ({
    gap: factors[k] * gap,
    places: places.map(along(AXES[k]))
  }));
  const gaps = steps.map(({gap}) => gap);
  const overhang = overhangInView(plan.job, zoom, bandwidth, gaps);
  // An axis that does not zoom has all its rows in view.
  const [start, end] = options.extent!.map((corner, side) =>
    corner.map((at, k) => at + (2 * side - 1) * (factors[k] > 1 ? overhang[2 * side + k] : Infinity))
  );
  let count = 0;
  const groups: Group[] = [];
  for (const [facet, whole] of plan.job.groups.entries()) {
    const {x, y} = whole;
    const first = plan.starts[facet];
    const I = where(x.length, (i) => {
      const px = zoom.kx * x[i] + zoom.x;
      const py = zoom.ky * y[i] + zoom.y;
      const beyond = Math.max(start[0] - px, px - end[0], start[1] - py, py - end[1]);
      return beyond <= 0 || beyond < plan.fullRadius(first + i);
    });
    yield;
    I.forEach((i) => (slots[first + i] = count++));
    const group = pickRows(whole, I);
    yield;
    const [across, down] = AXES.map((name) => Array.from(whole.fences?.[name] ?? [], along(name)));
    const inView = {...group, x: group.x.map(along("x")), y: group.y.map(along("y")), fences: {x: across, y: down}};
    // Dots keep the side of their swarm that they have in the whole chart.
    const [wasX, wasY] = AXES.map((name) =>
      gather(layouts[facet][name], I).map((at, k) => at - group[name][k] + inView[name][k])
    );
    groups.push({...inView, wasX, wasY});
    yield;
  }
  return {
    groups,
    options: {...options, bandwidth},
    overhang,
    steps,
    ends: plan.job.ends?.map((end, side) => zoomed(zoom, AXES[side % 2], end)),
    size: plan.job.size,
    findsRare: plan.job.findsRare,
    staysMixed: plan.job.staysMixed,
    quiet: true
  };
}

/** A category or a step is in view while any of its width is, so it may pass the frame, as far as the reader can pan. */
function overhangInView({options: {extent}, overhang}: Job, zoom: Zoom, bandwidth: number[], gaps: number[]): number[] {
  return extent!.flatMap((corner, side) =>
    corner.map((edge, k) => {
      if (zoom[`k${AXES[k]}`] === 1) return overhang![2 * side + k];
      const step = gaps[k] < LEAST_STEP ? 0 : Math.min(gaps[k] / 2, STEP_SHARE * (extent![1][k] - extent![0][k]));
      const hidden = (2 * side - 1) * (zoomed(zoom, AXES[k], edge) - edge);
      return bandwidth[k] / 2 || clamp(hidden, 0, step);
    })
  );
}
