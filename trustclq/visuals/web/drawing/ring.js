// Lifts a clique out of the layout onto a ring in the middle, where all its edges can be seen.

export const MOST_ON_RING = 60;

/**
 * Return a spot for each vertex. The `members`, given as positions in `homes`, go on a ring, and
 * the others stay at their homes.
 */
export function withRing(homes, members, greatestRadius, hasLongNames) {
  const spots = [...homes];
  const angle = (at) =>
    homes[at] ? Math.atan2(homes[at].y, homes[at].x) : ((at * 2.4) % (2 * Math.PI)) - Math.PI;
  // Each member takes the place that faces its home, so that few paths cross.
  const order = [...members].sort((a, b) => angle(a) - angle(b));
  const radius = order.length > 1 ? Math.min(60 + 3.5 * order.length, greatestRadius) : 0;
  // Long names lie side by side only if the members are evenly spaced from top to bottom.
  const stacking = hasLongNames ? Math.min(1, Math.max(0, (order.length - 8) / 10)) : 0;
  order.forEach((at, place) => {
    const even = -Math.PI + (2 * Math.PI * (place + 0.5)) / order.length;
    const sine = Math.sin(even);
    const y = (1 - stacking) * sine + (stacking * 2 * Math.asin(sine)) / Math.PI;
    spots[at] = { x: radius * Math.sign(Math.cos(even)) * Math.sqrt(1 - y * y), y: radius * y };
  });
  return spots;
}
