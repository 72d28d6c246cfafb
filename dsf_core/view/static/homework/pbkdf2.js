// @ts-check
// PBKDF2 with SHA-256. A browser has its own, but withholds it from a course page on plain http.

const PRIMES = Array.from({ length: 310 }, (_, at) => at + 2).filter((number, _, all) =>
  all.every((other) => other === number || number % other),
);
const fractionBits = (/** @type {number} */ root) => ((root % 1) * 2 ** 32) | 0;
const START = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
const ROUND_WORDS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));
const BLOCK_BYTES = 64;

const turned = (/** @type {number} */ word, /** @type {number} */ by) => (word >>> by) | (word << (32 - by));

/**
 * @param {Int32Array} state
 * @param {Int32Array} words The block's 16 words, and room for 48 more.
 */
function compress(state, words) {
  for (let at = 16; at < 64; at++) {
    const [early, late] = [words[at - 15], words[at - 2]];
    const mixed =
      (turned(early, 7) ^ turned(early, 18) ^ (early >>> 3)) + (turned(late, 17) ^ turned(late, 19) ^ (late >>> 10));
    words[at] = words[at - 16] + words[at - 7] + mixed;
  }
  const held = state.slice();
  for (let at = 0; at < 64; at++) {
    const [first, fifth] = [held[0], held[4]];
    const choice = (fifth & held[5]) ^ (~fifth & held[6]);
    const majority = (first & held[1]) ^ (first & held[2]) ^ (held[1] & held[2]);
    const sum =
      held[7] + (turned(fifth, 6) ^ turned(fifth, 11) ^ turned(fifth, 25)) + choice + ROUND_WORDS[at] + words[at];
    for (let place = 7; place > 0; place--) held[place] = held[place - 1];
    held[4] += sum;
    held[0] = sum + (turned(first, 2) ^ turned(first, 13) ^ turned(first, 22)) + majority;
  }
  held.forEach((word, at) => (state[at] += word));
}

/** @param {Uint8Array[]} parts */
function sha256(...parts) {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const padded = new Uint8Array(Math.ceil((length + 9) / BLOCK_BYTES) * BLOCK_BYTES);
  parts.reduce((at, part) => (padded.set(part, at), at + part.length), 0);
  padded[length] = 0x80;
  const [bytes, state, words] = [new DataView(padded.buffer), START.slice(), new Int32Array(64)];
  bytes.setUint32(padded.length - 4, 8 * length);
  for (let start = 0; start < padded.length; start += BLOCK_BYTES) {
    for (let at = 0; at < 16; at++) words[at] = bytes.getInt32(start + 4 * at);
    compress(state, words);
  }
  state.forEach((word, at) => bytes.setInt32(4 * at, word));
  return padded.subarray(0, 32);
}

/**
 * @param {Uint8Array} password
 * @param {Uint8Array} salt
 * @param {number} rounds
 */
export function pbkdf2(password, salt, rounds, length = 32) {
  const key = password.length > BLOCK_BYTES ? sha256(password) : password;
  const [inner, outer] = [0x36, 0x5c].map((pad) => new Uint8Array(BLOCK_BYTES).map((_, at) => pad ^ (key[at] ?? 0)));
  const stream = new Uint8Array(32 * Math.ceil(length / 32));
  for (let block = 1; block <= stream.length / 32; block++) {
    /** @type {Uint8Array} */
    let link = Uint8Array.of(...salt, block >>> 24, block >>> 16, block >>> 8, block);
    for (let round = 0; round < rounds; round++) {
      link = sha256(outer, sha256(inner, link));
      link.forEach((byte, at) => (stream[32 * (block - 1) + at] ^= byte));
    }
  }
  return stream.subarray(0, length);
}
