// A raster is no element of the page's, so it must ask what the page's styles would have done to its dots.
import {watchSize} from "./presence.js";
import {type Node, append} from "./svg.js";

/** Calls a function when a group is first laid out, and whenever its own colour or fill or any of these colours may have changed. */
export function watchPage(svg: SVGSVGElement, group: Node, colors: string[], listener: () => void): void {
  const check = (): void => void (svg.isConnected && listener());
  // No event tells of a new colour, but the end of a transition does. Pages turn those off as they switch themes.
  for (const color of new Set(["currentColor", ...colors]))
    append(group, "g")
      .style("color", color)
      .style("transition", "color 1ms, fill 1ms", "important")
      .on("transitionend", check);
  watchSize(svg, check);
}

/** The fill that a stylesheet would give a circle in a group, if it is not the `expected` one. That may be the circle's `own` attribute. */
export function styledFill(group: Node, expected: string, own: boolean): string | undefined {
  const probe = append(group, "circle", own ? {fill: expected} : {});
  const read = (): string => probe.node()!.ownerDocument.defaultView!.getComputedStyle(probe.node()!).fill;
  const styled = read();
  probe.style("transition", "none", "important").style("fill", expected, "important");
  const isOther = styled !== read() && !/^(none|url|context)/.test(styled);
  probe.remove();
  return isOther ? styled : undefined;
}
