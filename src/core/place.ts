import {placeAuto} from "./auto/kinds.js";
import {boundWalls, measureSteps} from "./bound.js";
import {finish, settledDraft} from "./ending.js";
import {PAPER_CELL_SIZE} from "./options.js";
import {placeByPaper} from "./paper/method.js";
import {type Group, type Placed, type Task, atHome, mergeDots, pickRows} from "./placement.js";
import {fRdraw} from "./radius/fRdraw.js";
import {evict} from "./settle/evict.js";
import {ANY_SIZE} from "./settle/settle.js";
import {span, where} from "./space/columns.js";
import {countStrays, frameOnly, isInside, wallsFor} from "./space/walls.js";

/** Past this many pixels from the origin, numbers are too coarse to flow and settle; such rows are only kept apart. */
const REMOTE = 2 ** 36;

const isNear = (x: number, y: number): boolean => Math.abs(x) < REMOTE && Math.abs(y) < REMOTE;

/** The default method. */
export function place(groups: Group[], task: Task): Placed {
  return placeSome(groups, isNear, placeAuto, task);
}

/** The published method. What it knows nothing of is left to the default one. */
export function placePublished(groups: Group[], task: Task): Placed {
  const frame = frameOnly(task.walls);
  const {maxShift} = task.walls;
  // The paper knows no categories, so only these walls hold its dots, in an update too.
  const walls = {...frame, maxShift};
  const isFramed = (x: number, y: number): boolean => isNear(x, y) && isInside(frame, x, y);
  const paper = placeSome(groups, isFramed, placeByPaper, task);
  const isPlain = !task.padding && !groups.some(({r, emphasis}) => r ?? emphasis);
  // With padding, given radii or emphasis, its positions are the start for ours.
  const moved = paper.dots.map(({x, y}, g) => ({...groups[g], x, y, gone: undefined}));
  const steps = measureSteps([]);
  const placed = isPlain
    ? paper
    : place(moved, {...task, walls: boundWalls(moved, {...task, walls: frame, maxShift: undefined}, {steps})});
  const isHeld = maxShift < Infinity || groups.some(({fencing}) => fencing);
  if (isHeld && groups.some((group, g) => countStrays(wallsFor(group, walls), group, placed.dots[g])))
    return place(groups, {
      ...task,
      walls: boundWalls(groups, task, {steps}),
      cellSize: task.cellSize ?? (isPlain ? PAPER_CELL_SIZE : undefined)
    });
  const drafts = placed.dots.map((dots, g) => settledDraft(dots, (r, i) => (groups[g].r?.[i] ? r : ANY_SIZE(r, i))));
  return finish(groups, {...placed, drafts}, {...task, walls});
}

/** Places the rows whose position `takes` accepts. The rest stay where they are, and are evicted where they overlap. */
function placeSome(
  groups: Group[],
  takes: (x: number, y: number) => boolean,
  method: (rows: Group[], task: Task) => Placed,
  task: Task
): Placed {
  const {walls, padding, random} = task;
  // Both tests are boxes, so the corners of a group's bounds nearly always answer for all of it.
  const taken = groups.map(({x, y}) => {
    const [[left, right], [top, bottom]] = [span(x), span(y)];
    return takes(left, top) && takes(right, bottom) ? undefined : where(x.length, (i) => takes(x[i], y[i]));
  });
  const placed = method(
    groups.map((group, g) => (taken[g] ? pickRows(group, taken[g]) : group)),
    task
  );
  const {factor, model} = placed;
  const dots = placed.dots.map((part, g) => {
    const group = groups[g];
    if (!taken[g] || taken[g].length === group.x.length) return part;
    const isGiven = (i: number): boolean => factor !== undefined && group.r![i] > 0;
    const density = (model?.dk ?? 1e-3) / 3;
    const fits = walls.maxShift / Math.sqrt(16 * (group.x.length - taken[g].length));
    const usual = Math.min(fits, Math.max(model ? fRdraw(model)(density) : 1, padding));
    const whole = atHome(group);
    whole.density.fill(density);
    whole.rPack = whole.rPack.map((_, i) => (isGiven(i) ? group.r![i] * factor! + padding / 2 : usual));
    mergeDots(part, taken[g], whole);
    const least = (r: number, i: number): number => (isGiven(i) ? r : Math.min(r, padding) || r / 100);
    evict(
      {...whole, r: whole.rPack},
      group,
      wallsFor(group, {...frameOnly(walls), maxShift: walls.maxShift}),
      random,
      least
    );
    return whole;
  });
  return {...placed, dots};
}
