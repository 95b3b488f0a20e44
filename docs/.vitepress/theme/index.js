import DefaultTheme from "vitepress/theme";
import {Example, Halves, Live} from "./components.js";
import "./style.css";

export default {
  extends: DefaultTheme,
  enhanceApp: ({app}) => void app.component("Example", Example).component("Halves", Halves).component("Live", Live)
};
