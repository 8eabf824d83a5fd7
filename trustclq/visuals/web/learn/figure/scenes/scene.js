// What each activity shows for a frame: the looks of the vertices, and the charts beside them.
//
// A scene has a `key`, the `controls` of its transport, `pictures(at)`, and `showCharts(at)`, which
// returns the text beside the scrubber.

export class Scene {
  constructor(script, { sketch, settings, maximum }) {
    Object.assign(this, {
      script,
      sketch,
      settings,
      maximum,
      frames: script.frames,
      labels: sketch.labels,
    });
  }

  framesOf(...kinds) {
    return this.frames.flatMap((frame, at) => (kinds.includes(frame.kind) ? [at] : []));
  }

  /**
   * Return the look of each vertex in a frame. `more(vertex, isMember)` adds to a look, except at
   * the reveal, which shows the whole graph again.
   */
  looksOf(frame, more, isReveal = frame.kind === "reveal") {
    return this.labels.map((name, vertex) => {
      const member = frame.clique.includes(vertex);
      return {
        name,
        member,
        candidate: frame.candidates.includes(vertex),
        maximum: frame.maximum?.includes(vertex),
        ...(isReveal ? { trust: member ? null : undefined } : more(vertex, member)),
      };
    });
  }

  pictures(at) {
    return [{ looks: this.looksAt(at) }];
  }

  showCharts(at) {
    return `Step ${at}`;
  }
}
