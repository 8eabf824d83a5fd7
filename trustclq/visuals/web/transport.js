// Play, pause, step and scrub through numbered frames, by mouse or by keyboard.

import { button, element } from "./dom.js";

export class Transport {
  /**
   * Set up the playback controls. `show(frame)` draws a frame and returns the text beside the
   * scrubber. `mayEnter(frame)` can hold back a single step forward.
   */
  constructor(box, { show, mayEnter = () => true }) {
    Object.assign(this, { box, show, mayEnter, frame: 0, count: 0, playing: false });
    const keys = {
      " ": () => this.toggle(),
      ArrowLeft: () => this.jump(this.frame - 1),
      ArrowRight: () => this.step(),
      Home: () => this.jump(0),
      End: () => this.jump(this.count - 1),
    };
    this.keys = keys;
    this.jumps = element("span", { style: "display: contents" });
    this.playButton = button("Play", "Play or pause (space)", keys[" "], {
      class: "main",
      id: "play",
    });
    this.slider = element("input", { type: "range", min: 0, "aria-label": "Position in the run" });
    this.slider.addEventListener("input", () => this.jump(Number(this.slider.value)));
    this.scrubber = element("div", { class: "scrubber" });
    this.marks = element("span");
    this.scrubber.append(this.slider, this.marks);
    const speeds = [0.25, 0.5, 1, 2, 4, 8].map((speed) =>
      element("option", { value: speed }, `${speed}×`),
    );
    this.speed = element("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.speed.value = 1;
    this.position = element("output", { id: "position", "aria-live": "off" });
    box.append(
      this.playButton,
      button("‹", "Step back (left arrow)", keys.ArrowLeft, { "aria-label": "Step back" }),
      button("›", "Step forward (right arrow)", keys.ArrowRight, { "aria-label": "Step forward" }),
      this.jumps,
      this.scrubber,
      this.speed,
      this.position,
    );
  }

  /**
   * Load a run without drawing it. `rounds` lists the frames to mark, and `seconds(frame)` is how
   * long each stays. Up to two `jumps`, each `{label, frames}`, become buttons that go to the next
   * of their frames.
   */
  load({ count, rounds, seconds, start = 0, jumps = [], marked = "a new best" }) {
    this.scrubber.title = `Each mark is ${marked}`;
    const buttons = ["Down", "Up"].flatMap((way, at) => {
      delete this.keys[`Arrow${way}`];
      if (!jumps[at]) return [];
      const { label, frames, isOnly } = jumps[at];
      const jump = () =>
        this.jump(frames.find((frame) => isOnly || frame > this.frame) ?? count - 1);
      this.keys[`Arrow${way}`] = jump;
      return button(label, `${label} (${way.toLowerCase()} arrow)`, jump);
    });
    this.jumps.replaceChildren(...buttons);
    Object.assign(this, { count, seconds, frame: Math.min(start, count - 1), playing: false });
    this.slider.max = count - 1;
    const left = (frame) => `left: calc(7px + (100% - 16px) * ${frame / Math.max(1, count - 1)})`;
    this.marks.replaceChildren(...rounds.map((frame) => element("i", { style: left(frame) })));
  }

  /** Take the keys that reach `source` and that no control is using, so that no click is needed first. */
  listen(source) {
    // Space presses a button that was reached by Tab. After a click it goes on meaning play.
    source.addEventListener("keyup", (event) => {
      this.byTab ||= event.key === "Tab";
    });
    source.addEventListener("pointerdown", () => {
      this.byTab = false;
    });
    source.addEventListener("keydown", (event) => {
      const { key } = event;
      if (
        !this.keys[key] ||
        event.altKey ||
        event.ctrlKey ||
        event.metaKey ||
        event.defaultPrevented
      )
        return;
      if (!this.box.isConnected || this.box.hidden || !this.isFree(event.composedPath()[0], key))
        return;
      event.preventDefault();
      this.keys[key]();
    });
  }

  /** Return whether the element that has the focus can do without this key. */
  isFree(target, key) {
    if (target.getRootNode() !== this.box.getRootNode()) {
      return (
        target.matches("body, section") || (target.matches("button, a") && /Left|Right/.test(key))
      );
    }
    const fields = "input:not([type=range], [type=checkbox]), select, textarea";
    if (target.closest("#editing, dialog") || target.matches(fields)) return false;
    // A lesson's text scrolls by the other keys.
    if (target.closest("article") && !/Left|Right| /.test(key)) return false;
    const isPressed =
      target.closest("form, nav, article") || (this.byTab && !target.matches("#play"));
    return !(key === " " && isPressed && target.matches("input[type=checkbox], button"));
  }

  goTo(frame) {
    this.frame = Math.max(0, Math.min(this.count - 1, frame));
    this.slider.value = this.frame;
    this.position.textContent = this.show(this.frame);
    this.slider.setAttribute("aria-valuetext", this.position.textContent);
    this.setPlaying(this.playing && this.frame < this.count - 1);
  }

  jump(frame) {
    this.playing = false;
    this.goTo(frame);
  }

  step() {
    this.setPlaying(false);
    if (this.mayEnter(this.frame + 1)) this.goTo(this.frame + 1);
  }

  setPlaying(playing) {
    this.playing = playing;
    this.playButton.textContent = playing
      ? "Pause"
      : this.frame === this.count - 1
        ? "Replay"
        : "Play";
  }

  toggle() {
    if (this.playing) return this.setPlaying(false);
    if (this.frame === this.count - 1) this.goTo(0);
    this.setPlaying(true);
    let [before, owed] = [performance.now(), this.seconds(this.frame) / 2];
    const tick = (now) => {
      if (!this.box.isConnected) this.setPlaying(false);
      if (!this.playing) return;
      owed += (Math.min(500, Math.max(0, now - before)) / 1000) * this.speed.value;
      before = now;
      let next = this.frame;
      while (this.playing && next < this.count - 1 && owed >= this.seconds(next)) {
        owed -= this.seconds(next);
        if (this.mayEnter(next + 1)) next++;
        else this.setPlaying(false);
      }
      if (next > this.frame) this.goTo(next);
      else if (next === this.count - 1) this.setPlaying(false);
      this.request = requestAnimationFrame(tick);
    };
    cancelAnimationFrame(this.request);
    this.request = requestAnimationFrame(tick);
  }
}
