import {PAPER_CELL_SIZE, PAPER_MIN_PER_CELL, type Settings} from "../options.js";
import {packingRadius} from "../paper/distributionTranscriptor.js";
import {countRows} from "../placement.js";
import {fitIslands} from "../shapes/pileRoom.js";
import {type Sites, findSites} from "../shapes/piles.js";
import {type Points, clamp, filled, pickRows, range, span, where} from "../space/columns.js";
import {findOverlapping} from "../space/search.js";
import {radiusWithRoom} from "./survey.js";

/** The share of the plane that a crowd fills. Circles jam at 0.84, and settle ever more slowly on the way there. */
export const FILL = 0.765;

/** The least radius of a lone dot, in pixels, at which it is plain to see. */
export const VISIBLE_RADIUS = 1.1;

/** A circle's radius starts at this many paddings at the least, so that the gap leaves something to draw. */
export const LEAST_PADDED = 0.75;

/**
 * The least room that a dot outside a crowd claims, in pixels. More lets the
 * legend enlarge dots further, but blurs outlines.
 */
const LEAST_SPARSE_RADIUS = 0.65;

/** A smaller typical radius leans toward this one, by this power, so that ink grows with the rows. */
const LEAN_RADIUS = 2.2;
const LEAN = 0.04;

/** The ink, in px², that a chart's dots may claim however they bunch. Small data so keeps its full radius. */
const LEAST_INK = 15_000;

/** Below this radius dots blend into a tone, and that claim fades, so that the tone can show density. */
const TONE_RADIUS = 0.6;

/** A group's rows, sorted into islands, which open into discs, and the crowd, which flows. */
export interface Terrain {
  sites?: Sites;
  /** For each site that is an island, the greatest radius at which its rows fit in its room; else 0. */
  fits?: Float64Array;
  crowd: Int32Array;
}

/** The sizes that all groups of even dots share. */
export interface Sizing {
  terrains: Terrain[];
  /** Whether nearly all rows are on islands, as with ratings. */
  lattice: boolean;
  /** The radius of dots on islands. On a lattice it fits the fullest, so that area shows count. */
  island: number;
  /** The `rPack` of a dot outside a crowd. */
  radius: number;
  /** The radius that most dots should be drawn at. */
  typical: number;
}

/** The `rPack` of the sparse zone by the paper's formula, if the user has given either of its terms; else 0. */
export function formulaRadius({cellSize, minPerCell}: Settings): number {
  if ((cellSize ?? minPerCell) == null) return 0;
  return Math.sqrt(FILL) * packingRadius(cellSize ?? PAPER_CELL_SIZE, minPerCell ?? PAPER_MIN_PER_CELL);
}

/** Chooses sizes from the data, up to `largest`. */
export function chooseSizes(groups: Points[], settings: Settings, largest: number): Sizing {
  const {walls, padding} = settings;
  const terrains = groups.map((points) => findTerrain(points, settings));
  const crowds = groups.map((points, g) => pickRows(points, terrains[g].crowd));
  const lattice = 10 * countRows(crowds) < countRows(groups);
  let island = largest;
  for (const {fits} of lattice ? terrains : []) for (const fit of fits!) island = Math.min(island, fit || island);

  const roomy = radiusWithRoom(crowds, walls, FILL, largest);
  // A survey can't tell a tight grid from a crowd, so a close case is looked at dot by dot.
  const isClear = (points: Points): boolean =>
    !findOverlapping({...points, r: filled(points.x.length, largest)}).includes(1);
  if (roomy > 0.8 * largest && !formulaRadius(settings) && !walls.x.band && groups.every(isClear)) {
    return {
      terrains: groups.map(() => ({crowd: new Int32Array()})),
      lattice: false,
      island: largest,
      radius: largest,
      typical: largest
    };
  }
  const ink = Math.min(LEAST_INK, 0.1 * walls.x.length * walls.y.length || 0) * groups.length;
  const inked = Math.sqrt(ink / (Math.PI * countRows(groups) || 1));
  const wanted = Math.max(
    roomy * Math.max(1, LEAN_RADIUS / roomy) ** LEAN,
    inked * Math.min(1, Math.sqrt(inked / TONE_RADIUS))
  );
  const least = Math.min(largest, (lattice ? VISIBLE_RADIUS : LEAST_SPARSE_RADIUS) + padding / 2);
  const radius = formulaRadius(settings) || clamp(Math.min(island, wanted), least, largest);
  return {terrains, lattice, island, radius, typical: lattice ? radius : Math.min(radius, wanted)};
}

function findTerrain(points: Points, settings: Settings): Terrain {
  const {walls, spread, padding} = settings;
  const categorical = walls.x.band > 0;
  const sites = spread || categorical ? findSites(points) : undefined;
  // The paper's formula sizes a pile by its cell, not by its room.
  const fits = sites && (categorical || !formulaRadius(settings)) ? fitIslands(sites, walls) : undefined;
  // An island whose dots would be too small for the padding is left to flow, unless it must stay in its category.
  if (padding && !categorical) fits?.forEach((fit, site) => fit < LEAST_PADDED * padding && (fits[site] = 0));
  const n = points.x.length;
  return {sites, fits, crowd: fits && span(fits)[1] > 0 ? where(n, (i) => !fits[sites!.of[i]]) : range(n)};
}
