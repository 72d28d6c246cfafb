// The spots of one picture's nodes: which of them matter most in a crowd, and where its new nodes go.

// More marked nodes than this are a crowd, in which none has a claim to a label.
const FEW_OF_A_KIND = 24;
const NOTED_FIRST = 5;

const cornerOf = ({ x, y }) => [x, y];

/** `plan` is the illustrator's, for this view. Every spot is added to `space`. */
export function spotsFor(scene, marks, plan, space) {
  const satellites = [...marks.touched].filter((id) => scene.nodes[id].anchors).sort((a, b) => a - b);
  const addSatellites = (spots, fit) =>
    satellites.length && placeSatellites(satellites, spots, fit, { scene, marks, plan, space });
  if (plan.spots) {
    const spots = new Map(plan.spots);
    spots.forEach((spot) => space.add(spot));
    addSatellites(spots, plan.fit);
    return spots;
  }
  const points = (...lists) => [...new Set(lists.flat())].map((id) => plan.points.get(id)).filter(Boolean);
  const marked = [...marks.badges.keys(), ...marks.nodes.keys()];
  const withRole = [...marks.nodes.keys()].filter((id) => marks.roleOf(id)).reverse();
  const leading = withRole.filter((id) => marks.subject.has(id));
  const anchors = satellites.flatMap((id) => scene.nodes[id].anchors);
  const noted = [...marks.notes.keys()].slice(0, NOTED_FIRST);
  const wishes = {
    first: points([...marks.named], leading.length <= FEW_OF_A_KIND ? [...leading, ...anchors] : leading[0], noted),
    marked: points(marked),
    wishing: points(leading, marks.subject.size <= FEW_OF_A_KIND ? [...marks.subject] : [], withRole),
    badged: marks.badges,
  };
  return plan.placer.labelSome(space, wishes, addSatellites);
}

function placeSatellites(satellites, spots, fit, { scene, marks, plan, space }) {
  const at = (id) => spots.get(id) ?? (plan.points.has(id) && { ...plan.points.get(id), width: 0, height: 0 });
  for (const { id, from, to, extra } of scene.edges) {
    const standsOut = marks.edges.has(id) || (plan.spots && !extra);
    if (standsOut && at(from) && at(to)) space.trace(id, [at(from), at(to)].map(cornerOf));
  }
  for (const id of satellites) {
    const anchors = scene.nodes[id].anchors.map(at).filter(Boolean);
    if (!anchors.length) continue;
    spots.set(id, plan.placer.satellite(space, scene.nodes[id], anchors, fit));
    for (const anchor of anchors) space.trace(id, [anchor, spots.get(id)].map(cornerOf));
  }
}
