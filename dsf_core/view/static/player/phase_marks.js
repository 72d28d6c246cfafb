// Which of the scrubber's phase marks are named, and where.

/**
 * For `stretches` of { start, end, width }, in pixels, the left edge of each name, or undefined if it has no room.
 * The `current` one always has its name, which may reach over its neighbours. No name is ever cut short.
 */
export function placeNames(stretches, current, room) {
  const centred = ({ start, end, width }) => Math.max(0, Math.min((start + end - width) / 2, room - width));
  const [left, right] = [0, stretches[current].width].map((edge) => centred(stretches[current]) + edge);
  return stretches.map((stretch, place) => {
    const x = centred(stretch);
    const fits = stretch.width + 4 <= stretch.end - stretch.start && (x > right + 6 || x + stretch.width < left - 6);
    return place === current || fits ? x : undefined;
  });
}
