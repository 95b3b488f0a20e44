import {h, onMounted, onUnmounted, ref} from "vue";
import {withOpacity} from "./plain/tuning.js";

const unfolded = import.meta.glob(["../../examples/*.js", "!**/index.js", "!**/*.data.js"]);
const plain = import.meta.glob(["../../examples/*.js", "!**/index.js", "!**/*.data.js"], {query: "?plain"});
const widgets = {stages: () => import("./stages.js"), playground: () => import("../../playground/page.ts")};

/** Draws in an element when it first nears the screen, and marks it busy until then. */
function useDrawing(draw) {
  const root = ref();
  let observer;
  onMounted(() => {
    observer = new IntersectionObserver(
      async ([{isIntersecting, target}]) => {
        if (!isIntersecting) return;
        observer.disconnect();
        await draw(target).catch((error) => {
          const alert = Object.assign(document.createElement("p"), {role: "alert"});
          alert.textContent = `This could not be loaded (${error.message}). Reload the page to try again.`;
          target.replaceChildren(alert);
        });
        target.removeAttribute("aria-busy");
      },
      {rootMargin: "200px"}
    );
    observer.observe(root.value);
  });
  onUnmounted(() => observer?.disconnect());
  return {ref: root, "aria-busy": "true"};
}

/**
 * An example of the gallery beside its plain twin, unless it stands `alone`. A crowd's twin has small dots with an
 * `opacity`, which the reader can turn off. `html` is its unfolded chart, if a server has drawn that.
 */
export const Example = {
  props: {name: String, html: String, alone: Boolean, opacity: String},
  setup(props) {
    let drawPlain;
    const attributes = useDrawing(async (root) => {
      const file = `../../examples/${props.name}.js`;
      const {DATA} = await import("../../examples/index.js");
      const [before, after, ...data] = await Promise.all([
        plain[file](),
        unfolded[file](),
        ...DATA[props.name].map((load) => load())
      ]);
      const [left, right] = [".plain", ".unfolded"].map((half) => root.querySelector(half));
      const width = Math.min(640, right.clientWidth);
      if (!props.html) right.append(after.default(...data, width));
      drawPlain = () =>
        left?.replaceChildren(
          withOpacity(root.querySelector(".tuned")?.checked && +props.opacity, () => before.default(...data, width))
        );
      drawPlain();
    });
    const half = (title, name, innerHTML) => h("div", [h("p", title), h("div", {class: `chart ${name}`, innerHTML})]);
    const tuning = () =>
      h("label", [
        h("input", {type: "checkbox", class: "tuned", checked: true, onChange: () => drawPlain?.()}),
        ` with r: 1 and an opacity of ${props.opacity}`
      ]);
    return () =>
      h("div", {...attributes, class: "example", "data-name": props.name}, [
        !props.alone && half(props.opacity ? ["Plain ", tuning()] : "Plain", "plain"),
        half("Unfolded", "unfolded", props.html)
      ]);
  }
};

export const Live = {
  props: ["name"],
  setup(props) {
    const attributes = useDrawing(async (root) => (await widgets[props.name]()).default(root));
    return () => h("div", {...attributes, class: `live ${props.name}`});
  }
};

/** A picture of two charts side by side. It is shown twice, each time cut to one, so that a phone can stack them. */
export const Halves = (_, {slots}) =>
  h("div", {class: "halves"}, [h("div", slots.default()), h("div", {"aria-hidden": "true"}, slots.default())]);
