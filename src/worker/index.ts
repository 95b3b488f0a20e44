export {layoutAsync} from "./layoutAsync.js";
