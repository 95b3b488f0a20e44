import * as vg from "@uwdata/vgplot";
import {unfold} from "plot-unfold";

/** A histogram of a DuckDB table's column x, over a scatterplot that fades the rows outside its brush. */
export function dashboard(table) {
  const range = vg.Selection.intersect();
  return vg.vconcat(
    vg.plot(vg.rectY(vg.from(table), {x: vg.bin("x"), y: vg.count()}), vg.intervalX({as: range}), vg.height(120)),
    vg.plot(
      vg.dot(vg.from(table), unfold({x: "x", y: "y", fill: "steelblue", specks: false})),
      vg.highlight({by: range}),
      vg.height(400)
    )
  );
}
