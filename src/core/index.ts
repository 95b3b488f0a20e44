export {layout} from "./kernel.js";
export {drawRadii, polarPack, settle, transcribe} from "./stages.js";
export type {Layout} from "./job.js";
export type {LayoutOptions, RadiusOptions} from "./options.js";
