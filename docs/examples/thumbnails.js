import * as d3 from "plot-unfold/d3";

export default function chart(fashion, sheet, width) {
  // The sheet holds the first 6,400 images, 80 to a row, each 28 pixels square.
  const rows = fashion.slice(0, 6400);
  const x = d3.scaleLinear(
    d3.extent(rows, (d) => d.x),
    [0.09 * width, 0.91 * width]
  );
  const y = d3.scaleLinear(
    d3.extent(rows, (d) => d.y),
    [0.91 * width, 0.09 * width]
  );

  // A square needs the circle through its corners.
  const side = width / 190;
  const nodes = d3
    .overlapFree()
    .x((d) => x(d.x))
    .y((d) => y(d.y))
    .r(side / Math.SQRT2)
    .shrink(false)
    .extent([
      [side, side],
      [width - side, width - side]
    ])(rows);

  const size = Math.round(width * devicePixelRatio);
  const canvas = d3.create("canvas").attr("width", size).attr("height", size).style("width", `${width}px`);
  const context = canvas.node().getContext("2d");
  context.fillStyle = "white";

  function draw(transform) {
    const drawn = side * transform.k;
    context.setTransform(size / width, 0, 0, size / width, 0, 0);
    context.fillRect(0, 0, width, width);
    for (const {index, ...node} of nodes) {
      const [left, top] = transform.apply([node.x - side / 2, node.y - side / 2]);
      if (left < -drawn || top < -drawn || left > width || top > width) continue;
      context.drawImage(sheet, 28 * (index % 80), 28 * Math.floor(index / 80), 28, 28, left, top, drawn, drawn);
    }
  }

  const zoom = d3
    .zoom()
    .extent([
      [0, 0],
      [width, width]
    ])
    .scaleExtent([1, 30])
    .translateExtent([
      [0, 0],
      [width, width]
    ]);
  canvas.call(zoom.on("zoom", ({transform}) => draw(transform)));

  // Start among the shoes.
  const sandals = nodes.filter((d) => d.data.kind === "Sandal");
  canvas.call(zoom.scaleTo, 9).call(
    zoom.translateTo,
    d3.median(sandals, (d) => d.x),
    d3.median(sandals, (d) => d.y)
  );
  return canvas.node();
}
