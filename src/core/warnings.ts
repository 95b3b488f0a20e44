import {bubbleBound, defaultBound} from "./bound.js";
import type {Group, Placed, Task} from "./placement.js";
import type {PackedDots} from "./radius/field.js";
import {hasEscaped} from "./space/walls.js";

/** Glyphs of this radius or more, in pixels, are large enough to push each other far. */
const LARGE_RADIUS = 5;

/** A reader who takes a glyph to stand at its value is misled by a shift of this many pixels. */
const FAR = 100;

/** Tells the user, once each, of what a layout could not keep. Its axes have these `lengths`, or none if hidden. */
export function warn(groups: Group[], {dots, factor = 1}: Placed, task: Task, lengths: number[]): void {
  const {padding, size} = task;
  const say = (message: string): void => console.warn(`unfold: ${message}`);
  const moves = groups.some(({r}) => r) && describeMoves(groups, dots, task, lengths);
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
function describeMoves(groups: Group[], dots: PackedDots[], task: Task, lengths: number[]): string | undefined {
  const {walls, method, size} = task;
  const isKept = !task.shrink || size.given === "kept";
  let [escaped, largest, furthest, pushed] = [0, 0, 0, 0];
  const shifts = [0, 0];
  groups.forEach((home, g) => {
    const {x, y, rPack} = dots[g];
    home.r!.forEach((r, i) => {
      // Across a category, place means nothing.
      const [dx, dy] = [walls.x.band ? 0 : x[i] - home.x[i], walls.y.band ? 0 : y[i] - home.y[i]];
      if (!r) return void (pushed = Math.max(pushed, Math.abs(dx), Math.abs(dy)));
      [shifts[0], shifts[1]] = [Math.max(shifts[0], Math.abs(dx)), Math.max(shifts[1], Math.abs(dy))];
      largest = Math.max(largest, r);
      escaped += +hasEscaped(walls, home, dots[g], i);
      if (rPack[i] >= LARGE_RADIUS) furthest = Math.max(furthest, Math.hypot(dx, dy));
    });
  });
  if (escaped) return `the frame can't hold these dots at their size, so ${escaped} of them left it`;
  if (walls.maxShift < Infinity || method === "paper") return;
  if (pushed > 2 * defaultBound(size))
    return `large glyphs have pushed some dots ${Math.ceil(pushed)} px from their values; give maxShift, or name dots with unfoldLabel`;
  if (!isKept)
    return furthest > FAR
      ? `some glyphs stand ${Math.round(furthest)} px from their values; give maxShift to have them shrink instead`
      : undefined;
  const bounds = lengths.map((length) =>
    !length ? Infinity : size.hasBubbles ? bubbleBound(length) : defaultBound({largest, usual: size.usual}, length)
  );
  const k = +(shifts[1] / bounds[1] > shifts[0] / bounds[0]);
  if (shifts[k] > bounds[k])
    return `with shrink: false, some dots stand ${Math.ceil(shifts[k])} px from their ${"xy"[k]}, where ${+bounds[k].toFixed(1)} px is the usual bound; let them shrink, or give them a smaller r or a larger chart`;
}
