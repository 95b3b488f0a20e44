import * as d3 from "plot-unfold/d3";

export default function chart(zipcodes, width) {
  const height = 0.62 * width;
  const projection = d3
    .geoAlbersUsa()
    .scale(1.3 * width)
    .translate([width / 2, height / 2]);
  const places = zipcodes.map((d) => projection([d.longitude, d.latitude]));
  const nodes = d3.overlapFree().extent([
    [0, 0],
    [width, height]
  ])(places);

  const root = d3.create("div");
  const canvas = root.append("canvas");
  const color = d3.scaleOrdinal(d3.schemeTableau10);
  const dots = d3.dotRenderer(canvas.node(), nodes, {width, height, fill: (d) => color(zipcodes[d.index].state)});
  dots.draw();

  const zoom = d3
    .zoom()
    .scaleExtent([1, 60])
    .translateExtent([
      [0, 0],
      [width, height]
    ]);
  canvas.call(zoom.on("zoom", ({transform}) => dots.draw({transform})));

  const input = d3.radiusInput(nodes);
  input.addEventListener("input", () => dots.draw({r: input.radii, highlighted: input.highlighted}));
  root.append(() => input);
  return root.node();
}
