// All that the rest of the package may use of the core. The build wraps this module and its imports in one
// function, `kernel`, whose text is also the worker's script: so a bundle holds the core once, not twice.
export * from "./space/columns.js";
export {applyModel, drawnRadius, flatFrom, measureField, tangentRadius, withControls} from "./radius/fRdraw.js";
export {DEFAULT_RADIUS, runJob} from "./job.js";
export {drawableRows, layout, prepareJob} from "./layout.js";
export {OPTION_NAMES, checkOptions, checkRowCount, invalid, readColumns, readSettings} from "./options.js";
export {packPolar} from "./paper/polarPacking.js";
export {Nearest} from "./space/nearest.js";
export {findOverlapping} from "./space/search.js";
export {serve} from "./serve.js";
export {settleCircles} from "./settle/settle.js";
export {PairTable} from "./space/table.js";
export {transcribePoints} from "./paper/distributionTranscriptor.js";
export {buildTree, fitBoxes} from "./space/tree.js";
export type {RadiusField, RadiusModel} from "./radius/fRdraw.js";
export type {Job, Layout} from "./job.js";
export type {Extent, LayoutOptions, RadiusOptions, UnfoldOptions} from "./options.js";
export type {Message} from "./serve.js";
export type {Tree} from "./space/tree.js";

/** Supplied by the build: a function with no free names, which returns this module's exports. */
export declare function kernel(): object;
