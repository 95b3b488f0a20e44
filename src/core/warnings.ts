import {bubbleBound, defaultBound} from "./constrain/bound.js";
import {constrain, endsOfAxis} from "./constrain/constrain.js";
import {AXES, EDGE_TOLERANCE, type Walls} from "./constrain/walls.js";
import {type Group, type Placed, type Task, hasGivenRadii, largestGiven} from "./group.js";
import {hasGivenBound} from "./options.js";
import type {PackedDots} from "./radius/field.js";
import type {Points} from "./space/columns.js";

/** Glyphs of this radius or more, in pixels, are large enough to push each other far. */
const LARGE_RADIUS = 5;

/** A reader who takes a glyph to stand at its value is misled by a shift of this many pixels. */
const FAR = 100;

/** Tells the user, once each, of what a layout could not keep. */
export function warn(groups: Group[], {dots, factor = 1}: Placed, task: Task): void {
  const {padding, size} = task;
  const say = (message: string): void => console.warn(`unfold: ${message}`);
  const moves = hasGivenRadii(groups) && describeMoves(groups, dots, task);
  if (moves) say(moves);

  if (groups.some(({r, emphasis}) => r && emphasis?.some((share, i) => share && r[i])))
    say("emphasis is left out for dots whose radii are given, or may not shrink");

  // Padding is lost where a circle is under three quarters of it, or smaller than the dot and padding that were asked
  // for.
  const least = Math.min(0.75 * padding, size.explicit ? size.largest + 0.499 * padding : Infinity);
  const isTight = ({r}: Group, g: number): boolean =>
    dots[g].rPack.some((room, i) => room < (r?.[i] ? r[i] * factor + 0.499 * padding : least));
  if (padding && groups.some(isTight))
    say(`there is no room for a padding of ${padding} px everywhere, so crowds have less`);
}

/** What is to be said of the places of dots with given radii, if anything. */
function describeMoves(groups: Group[], dots: PackedDots[], task: Task): string | undefined {
  const {method, size} = task;
  const isKept = !task.shrink || size.given === "kept";
  let [escaped, crossed, strayed, furthest, pushed] = [0, 0, 0, 0, 0];
  const shifts = [0, 0];
  constrain(groups, task).forEach((home, g) => {
    const [{walls}, {x, y, rPack}] = [home, dots[g]];
    home.r!.forEach((r, i) => {
      const isOutside = home.outside?.[i];
      if (r && !(isOutside && isKept))
        crossed += +AXES.some((name) => walls[name].hasFenceBetween(home[name][i], dots[g][name][i]));
      if (isOutside) return;
      const moves = [x[i] - home.x[i], y[i] - home.y[i]].map(Math.abs);
      // Across a category, place means nothing.
      const [dx, dy] = moves.map((move, k) => (walls[AXES[k]].band ? 0 : move));
      if (!r) return void (pushed = Math.max(pushed, dx, dy));
      [shifts[0], shifts[1]] = [Math.max(shifts[0], dx), Math.max(shifts[1], dy)];
      escaped += +hasEscaped(walls, dots[g], i);
      strayed += +AXES.some((name, k) => task.walls[name].band && moves[k] > task.walls[name].band / 2);
      if (rPack[i] >= LARGE_RADIUS) furthest = Math.max(furthest, Math.hypot(dx, dy));
    });
  });
  if (escaped) return `the frame can't hold these dots at their size, so ${escaped} of them left it`;
  if (crossed)
    return `${crossed} dots have crossed a rule or a fence, since ${isKept ? "they may not shrink" : "all would have to shrink to under half of their area to keep to it"}; give them a smaller r, or the chart more room there`;
  if (method === "paper") return;
  if (strayed && isKept)
    return `with shrink: false, ${strayed} dots have left their category; let them shrink, or give them a smaller r or a larger chart`;
  if (hasGivenBound(task)) return;
  if (pushed > 2 * defaultBound(size))
    return `large glyphs have pushed some dots ${Math.ceil(pushed)} px from their values; give maxShift, or name dots with unfoldLabel`;
  if (!isKept)
    return furthest > FAR
      ? `some glyphs stand ${Math.round(furthest)} px from their values; give maxShift to have them shrink instead`
      : undefined;
  const largest = largestGiven(groups);
  const bounds = AXES.map((_, k) => {
    const [start, end] = endsOfAxis(task, k);
    if (task.hidesAxes?.[k] || start === end) return Infinity;
    return size.hasBubbles ? bubbleBound(end - start) : defaultBound({largest, usual: size.usual}, end - start);
  });
  const k = +(shifts[1] / bounds[1] > shifts[0] / bounds[0]);
  if (shifts[k] > bounds[k])
    return `with shrink: false, some dots stand ${Math.ceil(shifts[k])} px from their ${"xy"[k]}, where ${+bounds[k].toFixed(1)} px is the usual bound; let them shrink, or give them a smaller r or a larger chart`;
}

/** Whether a dot is past the limits of the frame. */
function hasEscaped(walls: Walls, dots: Points, i: number): boolean {
  return AXES.some((name) => {
    const [low, high] = walls[name].limits;
    return dots[name][i] < low - EDGE_TOLERANCE || dots[name][i] > high + EDGE_TOLERANCE;
  });
}
