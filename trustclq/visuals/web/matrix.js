// The adjacency matrix, with the members first so that a clique is a solid block.

import { element, shortened } from "./dom.js";
import { channels, readTheme } from "./theme.js";

export class Matrix {
  constructor(canvas) {
    Object.assign(this, { canvas, looks: [] });
    new ResizeObserver(() => this.refresh()).observe(canvas);
    canvas.addEventListener("mousemove", (event) => this.name(event));
  }

  load(bits, labels, members) {
    Object.assign(this, { bits, labels, members, looks: [] });
  }

  isEdge(row, column) {
    const size = this.labels.length;
    const cell = row * size + column;
    return row < size && column < size && (this.bits[cell >> 3] >> (7 - (cell & 7))) & 1;
  }

  refresh() {
    this.show(this.looks);
  }

  show(looks) {
    this.looks = looks;
    const { canvas, members } = this;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!width || !looks.length) return;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const colours = readTheme(canvas);
    const side = Math.min(width - 110, height - 16);
    const cell = side / looks.length;
    const [left, top] = [Math.max(108, (width - side) / 2), 8];
    this.geometry = { left, top, cell };
    context.imageSmoothingEnabled = cell < 2;
    context.drawImage(this.cells(colours), left, top, side, side);
    Object.assign(context, { strokeStyle: colours.edge, lineWidth: 1 });
    context.strokeRect(left, top, side, side);
    Object.assign(context, { strokeStyle: colours.clique, lineWidth: 2, fillStyle: colours.ink });
    context.strokeRect(left, top, members * cell, members * cell);
    Object.assign(context, {
      font: `600 14px ${colours.font}`,
      textAlign: "right",
      textBaseline: "middle",
    });
    if (cell < 12)
      context.fillText(`${members} members`, left - 8, top + Math.max(6, (members * cell) / 2));
    else
      for (const [at, label] of this.labels.entries())
        context.fillText(shortened(label, 14), left - 6, top + (at + 0.5) * cell, left - 8);
  }

  /** Paint the matrix with one pixel for each cell. */
  cells(colours) {
    const { looks, members } = this;
    const size = looks.length;
    const image = new ImageData(size, size);
    const [clique, live, edge] = [colours.clique, colours.live, colours.edge].map(channels);
    const [solid, alive, gone] = [
      [...clique, 255],
      [...live, 220],
      [...edge, 110],
    ];
    const isClique = members < 2 || this.isEdge(0, 1);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column < size; column++) {
        const inBlock = row < members && column < members;
        if (!this.isEdge(row, column) && !(inBlock && isClique)) continue;
        const isGone = looks[row].trust === null || looks[column].trust === null;
        image.data.set(inBlock ? solid : isGone ? gone : alive, 4 * (row * size + column));
      }
    }
    const small = element("canvas", { width: size, height: size });
    small.getContext("2d").putImageData(image, 0, 0);
    return small;
  }

  name({ offsetX, offsetY }) {
    if (!this.geometry) return;
    const { left, top, cell } = this.geometry;
    const pair = [offsetY - top, offsetX - left].map(
      (offset) => this.labels[Math.floor(offset / cell)],
    );
    this.canvas.title = pair.includes(undefined) ? "" : pair.join(" and ");
  }
}
