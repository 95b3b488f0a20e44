import * as d3 from "plot-unfold/d3";

/** Draws rows with a `latitude` and a `longitude` on a Leaflet map. */
export function addDots(map, rows, fill) {
  const canvas = map.getPane("overlayPane").appendChild(document.createElement("canvas"));
  canvas.className = "leaflet-zoom-hide";
  canvas.style.position = "absolute";
  let nodes;

  function draw() {
    // These are the world's pixels, which change with the zoom, but not with a pan.
    const view = map.getPixelBounds();
    const places = rows.map((d) => map.project([d.latitude, d.longitude]));
    const arrange = d3
      .overlapFree()
      .x((_, i) => (view.contains(places[i]) ? places[i].x : null))
      .y((_, i) => places[i].y);
    nodes = arrange.previous(nodes)(rows);

    const [size, corner] = [map.getSize(), map.containerPointToLayerPoint([0, 0])];
    canvas.style.translate = `${corner.x}px ${corner.y}px`;
    const dots = d3.dotRenderer(canvas, nodes, {width: size.x, height: size.y, fill});
    dots.draw({transform: d3.zoomIdentity.translate(-view.min.x, -view.min.y)});
  }

  map.on("moveend", draw).whenReady(draw);
}
