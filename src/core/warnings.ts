import type {Group, Placed, Task} from "./placement.js";
import {countEscaped} from "./space/walls.js";

/** Glyphs of this radius or more, in pixels, are large enough to push each other far. */
const LARGE_RADIUS = 5;

/** A reader who takes a glyph to stand at its value is misled by a shift of this many pixels. */
const FAR = 100;

/** Tells the user, once each, of what a layout could not keep. */
export function warn(groups: Group[], {dots, factor = 1}: Placed, {walls, shrink, padding, method, size}: Task): void {
  const say = (message: string): void => console.warn(`unfold: ${message}`);
  const left = !groups.some(({r}) => r)
    ? 0
    : groups.reduce((count, home, g) => count + countEscaped(walls, home, dots[g]), 0);
  if (left) say(`the frame can't hold these dots at their size, so ${left} of them left it`);

  if (groups.some(({r, emphasis}) => r && emphasis?.some((share, i) => share && r[i])))
    say("emphasis is left out for dots whose radii are given, or may not shrink");

  // A circle of under three quarters of the padding gives some of that to its dot, unless the dot is no larger anyway.
  const least = Math.min(0.75 * padding, size.explicit ? size.largest + 0.499 * padding : Infinity);
  const isTight = ({r}: Group, g: number): boolean =>
    dots[g].rPack.some((room, i) => room < (r?.[i] ? r[i] * factor + 0.499 * padding : least));
  if (padding && groups.some(isTight))
    say(`there is no room for a padding of ${padding} px everywhere, so crowds have less`);

  // An author who has set a bound, or forbidden shrinking, has chosen already. Across a category, place means nothing.
  if (walls.maxShift < Infinity || !shrink || method === "paper" || !groups.some(({r}) => r)) return;
  let furthest = 0;
  groups.forEach((home, g) => {
    const {x, y, rPack} = dots[g];
    for (let i = 0; i < x.length; ++i) {
      if (rPack[i] < LARGE_RADIUS) continue;
      furthest = Math.max(
        furthest,
        Math.hypot(walls.x.band ? 0 : x[i] - home.x[i], walls.y.band ? 0 : y[i] - home.y[i])
      );
    }
  });
  if (furthest > FAR)
    say(`some glyphs stand ${Math.round(furthest)} px from their values; give maxShift to have them shrink instead`);
}
