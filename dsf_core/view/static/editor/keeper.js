// Unseen on the other pages: brings the visitor's graph back after a reload, and delivers a last edit.

import { session } from "./session.js";

export function mount(_parent, data, host) {
  const client = { send: (message) => host.send("message", message) };
  session.connect(client, data);
  return { update: (next) => session.receive(next), destroy: () => session.disconnect(client) };
}
