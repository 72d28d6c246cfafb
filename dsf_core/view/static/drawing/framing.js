// Where the camera stands. A view is { zoom, centre, width, height }: a node at (x, y) of the layout is drawn at
// (x · zoom.x, y · zoom.y), in pixels of the screen, and `centre` is the drawn point in the middle of the box.

const SAMPLES = 60;
const LEAST_SPAN = 1e-6;

export function extentOf(points) {
  const extent = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    [extent.left, extent.right] = [Math.min(extent.left, x), Math.max(extent.right, x)];
    [extent.top, extent.bottom] = [Math.min(extent.top, y), Math.max(extent.bottom, y)];
  }
  return points.length ? extent : { left: 0, top: 0, right: 0, bottom: 0 };
}

/** About the median distance from a point to its nearest neighbour, or Infinity if there is none. */
export function typicalGap(points) {
  const stride = Math.ceil(points.length / SAMPLES);
  const nearest = (point) =>
    points.reduce((least, { x, y }) => Math.min(least, (x - point.x) ** 2 + (y - point.y) ** 2 || Infinity), Infinity);
  const gaps = points.filter((_, at) => at % stride === 0).map(nearest);
  return Math.sqrt(gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? Infinity);
}

/**
 * The view in which `extent` fills the room, less a `margin`. Neither zoom passes `most`, and they differ by at most
 * the factor `stretch`; `aspect` fixes zoom.x / zoom.y instead.
 */
export function fitView(extent, { width, height }, { margin, most, stretch = 1, aspect }) {
  const { left, top, right, bottom } = extent;
  const room = (size, edge) => Math.max(size - 2 * edge, size * 0.76, 1);
  const across = Math.min(most.x, room(width, margin.x) / Math.max(right - left, LEAST_SPAN));
  const down = Math.min(most.y, room(height, margin.y) / Math.max(bottom - top, LEAST_SPAN));
  const ratio = aspect ?? Math.max(1 / stretch, Math.min(across / down, stretch));
  const y = Math.min(down, across / ratio);
  const zoom = { x: y * ratio, y };
  return { zoom, centre: { x: ((left + right) / 2) * zoom.x, y: ((top + bottom) / 2) * zoom.y }, width, height };
}

export const viewBounds = ({ centre, width, height }, inset = 0) => ({
  left: centre.x - width / 2 + inset,
  top: centre.y - height / 2 + inset,
  right: centre.x + width / 2 - inset,
  bottom: centre.y + height / 2 - inset,
});
