// @ts-check
// Play: each step stays for about as long as its caption takes to read.

import { preference } from "../preferences.js";

const READING = { first: 600, pause: 1200, perCharacter: 22 };

export class Autoplay {
  isOn = false;

  /** @param {{ frame: { caption: string }, advance: () => void }} player */
  constructor(player) {
    this.player = player;
  }

  start() {
    this.stay(READING.first);
  }

  stay(wait = READING.pause + READING.perCharacter * this.player.frame.caption.length) {
    clearTimeout(this.timer);
    this.isOn = true;
    const advance = () => {
      this.player.advance();
      if (this.isOn) this.stay();
    };
    this.timer = setTimeout(advance, wait / preference("speed", 1));
  }

  pause() {
    clearTimeout(this.timer);
    this.isOn = false;
  }
}
