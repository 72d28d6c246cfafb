// A browser's storage for Node. Import it before the modules that use it.

export class FakeStorage {
  #room = Infinity;

  /** From now on it takes only this many more characters. */
  leaveRoomFor(characters) {
    this.#room = this.#used() + characters;
  }

  #used() {
    return Object.values(this).join("").length;
  }

  getItem(key) {
    return Object.hasOwn(this, key) ? this[key] : null;
  }

  setItem(key, text) {
    if (this.#used() - (this[key] ?? "").length + text.length > this.#room) throw new Error("QuotaExceededError");
    this[key] = text;
  }

  removeItem(key) {
    delete this[key];
  }
}

export function emptyStorage() {
  for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(globalThis, name, { value: new FakeStorage(), configurable: true });
}

emptyStorage();
