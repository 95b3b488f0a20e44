import type {RadiusModel} from "../core/radius/fRdraw.js";

/**
 * A zoomed view has densities and sizes of its own. This gives one model the setting of another: its control points
 * move from their defaults as far as the other's have.
 */
export function followControls(model: RadiusModel, chosen: RadiusModel): RadiusModel {
  const [own, {hd, ld}] = [model.packed ?? model, chosen.packed ?? chosen];
  const follow = (value: number, from: number, to: number): number =>
    from && from !== to ? to * (value / from) : value;
  return {
    ...model,
    hd: follow(chosen.hd, hd, own.hd),
    ld: {density: follow(chosen.ld.density, ld.density, own.ld.density), r: follow(chosen.ld.r, ld.r, own.ld.r)}
  };
}
