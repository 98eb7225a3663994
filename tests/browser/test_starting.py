"""The snapshot that a return visit starts from, and its fallbacks."""

import pytest

import huffleaf
from samples import prose

# Notes how each worker is started.
NOTE_STARTS = """
window.starts = [];
const send = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  if (["install", "resume"].includes(message.path?.[0])) starts.push(message.path[0]);
  return send.call(this, message, ...rest);
};
"""
# Runs a function on the saved snapshot, and saves what it has changed. Gives null if there is none.
WITH_SNAPSHOT = """async () => {
  const name = (await caches.keys()).find((name) => name.includes("snapshot"));
  const cache = name && (await caches.open(name));
  const [request] = (await cache?.keys()) ?? [];
  if (!request) return null;
  const response = await cache.match(request);
  const body = new Uint8Array(await response.arrayBuffer());
  const headers = new Headers(response.headers);
  const digest = async () => new Uint8Array(await crypto.subtle.digest("SHA-256", body)).join();
  const save = () => cache.put(request, new Response(body, { headers }));
  %s
}"""
HARM = {
    "stale": "headers.set('build', 'older')",
    "damaged": "body[body.length >> 1] ^= 1",
    "refused": "body.fill(1, 9000, 2e6); headers.set('digest', await digest())",
}
SECRET = b"nobody else may read this line"

pytestmark = pytest.mark.first_visit


def on_snapshot(app, code):
    return app.page.evaluate(WITH_SNAPSHOT % code)


def test_a_return_visit_resumes_unless_the_snapshot_is_bad(visit):
    data = SECRET + prose(3000)

    def starts_of(app):
        app.choose(("notes", data))
        assert app.download("notes.huf") == huffleaf.compress(data)
        return app.page.evaluate("starts")

    def wait_for_snapshot(app):
        app.until(lambda: on_snapshot(app, "return !headers.has('harmed')"))

    first = visit(script=NOTE_STARTS)
    assert starts_of(first)[0] == "install"
    wait_for_snapshot(first)
    holds = "return new TextDecoder('latin1').decode(body).includes('%s')"
    assert on_snapshot(first, holds % "huffleaf.bridge")
    assert not on_snapshot(first, holds % SECRET.decode())

    for name, harm in HARM.items():
        on_snapshot(first, f"{harm}; headers.set('harmed', 'yes'); await save()")
        app = visit(script=NOTE_STARTS, beside=first)
        expected = ["install"] if name == "stale" else ["resume", "install"]
        assert starts_of(app)[: len(expected)] == expected
        wait_for_snapshot(app)
        app.page.close()

    assert set(starts_of(visit(script=NOTE_STARTS, beside=first))) == {"resume"}


def test_it_starts_where_nothing_can_be_saved(visit):
    refuse = "caches.open = caches.match = () => Promise.reject(new DOMException('no'))"
    app = visit(script=refuse)
    app.choose(("notes", prose(3000)))
    assert app.download("notes.huf") == huffleaf.compress(prose(3000))
