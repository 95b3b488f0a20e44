import * as d3 from "plot-unfold/d3";

export default function chart(zipcodes, width) {
  const height = 0.62 * width;
  const projection = d3
    .geoAlbersUsa()
    .scale(1.3 * width)
    .translate([width / 2, height / 2]);
  const places = zipcodes.map((d) => projection([d.longitude, d.latitude]));
  const extent = [
    [0, 0],
    [width, height]
  ];
  const canvas = d3.create("canvas");
  const color = d3.scaleOrdinal(d3.schemeDark2);
  const fill = (d) => color(zipcodes[d.index].state);

  // Lays out the rows that a zoom has in view. A row with no position is left out.
  let shown, dots;
  function unfold(transform) {
    const inView = ([x, y]) => (x >= 0 && x <= width && y >= 0 && y <= height ? [x, y] : null);
    const nodes = d3.overlapFree().extent(extent)(places.map((place) => place && inView(transform.apply(place))));
    (dots = d3.dotRenderer(canvas.node(), nodes, {width, height, fill})).draw();
    canvas.style("touch-action", transform.k > 1 ? "none" : "pan-x pan-y");
    shown = transform;
  }
  unfold(d3.zoomIdentity);

  // One finger scrolls the page, until two have zoomed in.
  const isForMap = ({touches, button}) => (touches ? touches.length > 1 || shown.k > 1 : !button);

  // During a gesture the picture follows as it is. When it ends, the rows in view are unfolded anew.
  const zoom = d3
    .zoom()
    .filter(isForMap)
    .scaleExtent([1, 1000])
    .translateExtent(extent)
    .on("zoom", ({transform}) => dots.draw({transform: transform.scale(1 / shown.k).translate(-shown.x, -shown.y)}))
    .on("end", ({transform}) => transform !== shown && unfold(transform));
  return canvas.call(zoom).node();
}
