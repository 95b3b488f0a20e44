// Embeds the 10,000 test images of Fashion-MNIST with UMAP, and writes the gallery's data.
// Usage: node docs/scripts/fashion.js [folder]. Debian's dataset-fashion-mnist package fills the default folder.
import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {gunzipSync} from "node:zlib";
import {csvFormat, randomLcg, range} from "d3";
import {PNG} from "pngjs";
import {UMAP} from "umap-js";

const KINDS = ["T-shirt", "Trouser", "Pullover", "Dress", "Coat", "Sandal", "Shirt", "Sneaker", "Bag", "Ankle boot"];
const SIDE = 28;

/** The sheet holds this many thumbnails on a side, dark on white, at 16 levels of grey, to stay small. */
const ACROSS = 80;

const folder = process.argv[2] ?? "/usr/share/datasets/fashion-mnist";
const read = (name, header) => gunzipSync(readFileSync(join(folder, name))).subarray(header);
const write = (name, contents) => writeFileSync(new URL(`../data/${name}`, import.meta.url), contents);
const labels = read("t10k-labels-idx1-ubyte.gz", 8);
const pixels = read("t10k-images-idx3-ubyte.gz", 16);
const images = range(labels.length).map((i) => [...pixels.subarray(i * SIDE ** 2, (i + 1) * SIDE ** 2)]);

const embedding = new UMAP({minDist: 0.25, random: randomLcg(0.5)}).fit(images);
write(
  "fashion.csv",
  `${csvFormat(embedding.map(([x, y], i) => ({x: x.toFixed(3), y: y.toFixed(3), kind: KINDS[labels[i]]})))}\n`
);

const width = ACROSS * SIDE;
const data = Buffer.alloc(width * width);
images.slice(0, ACROSS ** 2).forEach((image, i) => {
  const corner = Math.floor(i / ACROSS) * SIDE * width + (i % ACROSS) * SIDE;
  image.forEach(
    (value, k) => (data[corner + Math.floor(k / SIDE) * width + (k % SIDE)] = 255 - 17 * Math.round(value / 17))
  );
});
write(
  "fashion.png",
  PNG.sync.write(
    {width, height: width, data},
    {colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0, deflateStrategy: 0}
  )
);
