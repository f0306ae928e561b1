// Finding points. A point is known by its place in `data.points`, and a curve likewise.

import { choose, chosen } from "page/chosen.js";
import { data } from "page/elements.js";

export const pointsOf = (curve) => [...data.points.keys()].filter((point) => data.points[point].curve === curve);

export function nearestPoint(curve, share) {
  const distance = (point) => Math.abs(data.points[point].share - share);
  return pointsOf(curve).reduce((one, other) => (distance(other) < distance(one) ? other : one));
}

export const chooseCurve = (curve) => choose(nearestPoint(curve, data.points[chosen].share));

export const bookedPoint = (point) => data.points[nearestPoint(data.points[point].curve, 1)];
