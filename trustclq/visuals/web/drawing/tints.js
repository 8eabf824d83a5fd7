// Vertices in the colours of their groups. Each colour comes with a shape, for those who cannot
// tell the colours apart.

const SHAPES = [
  { corners: 0 },
  { corners: 4, turn: 1 / 8, size: 1.25 },
  { corners: 3, turn: -1 / 4, size: 1.4 },
  { corners: 4, turn: 0, size: 1.3 },
  { corners: 3, turn: 1 / 4, size: 1.4 },
];

const onCircle = ({ x, y }, radius, turn) =>
  `${x + radius * Math.cos(2 * Math.PI * turn)},${y + radius * Math.sin(2 * Math.PI * turn)}`;

/** Return the marks of a coloured vertex. One with several tints is drawn as a pie of them. */
export function tintMarks(tints, point, radius, theme) {
  const outline = { stroke: theme.soft, width: 0.7 };
  if (tints.length > 1) {
    return tints.map((tint, at) => {
      const [from, to] = [at, at + 1].map((end) => onCircle(point, radius, end / tints.length));
      const d = `M${point.x},${point.y}L${from}A${radius},${radius} 0 0 1 ${to}z`;
      return { kind: "path", d, fill: theme[tint] };
    });
  }
  const [family, number] = tints[0].split("-");
  const { corners, turn, size } = SHAPES[family === "kind" ? number % SHAPES.length : 0];
  const style = { fill: theme[tints[0]], ...outline };
  if (!corners) return [{ kind: "circle", ...point, radius, ...style }];
  const ends = Array.from({ length: corners }, (_, at) =>
    onCircle(point, radius * size, turn + at / corners),
  );
  return [{ kind: "path", d: `M${ends.join("L")}z`, ...style }];
}
