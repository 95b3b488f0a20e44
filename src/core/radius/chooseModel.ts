import type {Settings} from "../options.js";
import type {Packing} from "../placement.js";
import {type RadiusModel, withControls} from "./fRdraw.js";
import {crowdingAtDistance} from "./neighbours.js";
import {VISIBLE_RADIUS, formulaRadius} from "./sizing.js";

/** By default a dot is enlarged in full when its neighbours are this many radii away, on average. */
const LONE_RADII = 4.3;

/** The same, when the user has asked for a radius wherever there is room. */
const ROOMY_RADII = 2.5;

/** The size of dots that have no radius of their own. */
export interface Size {
  largest: number;
  /** Whether the user asked for it, so that dots should have it wherever there is room. */
  explicit: boolean;
}

/** The radius model, with the control points that the user gave or else ones chosen from the data. */
export function chooseModel(
  packing: Packing,
  peak: number,
  settings: Settings,
  size: Size,
  published: boolean
): RadiusModel {
  const {radius, crowded, typical} = packing;
  const {padding} = settings;
  const dk = crowded / peak;
  const visible = formulaRadius(settings) ? 0 : VISIBLE_RADIUS;
  const lone = size.explicit ? size.largest : Math.min(size.largest, Math.max(radius - padding / 2, visible));
  const distance = size.explicit ? ROOMY_RADII * lone + padding : LONE_RADII * lone;
  // A large `cellSize` gives dots more room than they should be drawn at.
  const usual = size.explicit ? 0 : dk * (radius / (size.largest + padding / 2)) ** 2;
  const model = {
    dk,
    rk: radius,
    peak,
    largest: size.explicit ? size.largest : Infinity,
    padding,
    taper: settings.method !== "paper",
    hd: Math.max(usual, published ? 1 : padding ? dk : dk * (radius / typical) ** 2),
    ld: published ? {density: 0, r: 0} : {density: Math.min(dk, crowdingAtDistance(distance) / peak), r: lone}
  };
  return withControls(model, settings);
}
