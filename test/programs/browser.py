# SPDX-License-Identifier: GPL-2.0-or-later
"""Headless Chromium with a real mouse, keyboard and fingers, driven over its DevTools pipe."""

import json
import os
import select
import subprocess
import tempfile
from pathlib import Path

PATIENCE_S = 120
CTRL = 2


class Browser:
    def __init__(self):
        self.scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
                 "--disable-background-networking", "--disable-component-update",
                 "--disable-sync", "--hide-scrollbars", "--remote-debugging-pipe",
                 f"--user-data-dir={self.scratch.name}/profile"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Chromium reads commands from descriptor 3 and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.events, self.calls, self.session = b"", [], 0, {}
        self.call("Browser.setDownloadBehavior", behavior="allowAndName", eventsEnabled=True,
                  downloadPath=self.scratch.name)
        page = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **page)
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")

    def close(self):
        self.process.stdin.close()
        try:
            self.process.wait(PATIENCE_S)
        finally:
            self.process.kill()
            self.process.stdout.close()
            self.scratch.cleanup()

    def wait_for(self, matches):
        """Takes out the first message that matches, of those that came or are to come."""
        while not (found := next(filter(matches, self.events), None)):
            ready = select.select([self.process.stdout], [], [], PATIENCE_S)[0]
            if not (ready and (chunk := self.process.stdout.read(1 << 20))):
                raise RuntimeError("Chromium does not answer")
            *messages, self.unread = (self.unread + chunk).split(b"\0")
            self.events += map(json.loads, messages)
        self.events.remove(found)
        return found

    def call(self, method, **params):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        answer = self.wait_for(lambda event: event.get("id") == self.calls)
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer["result"]

    def list_events(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, path, width=1366, height=768):
        """A width under 600 is a phone's, with touch."""
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height,
                  deviceScaleFactor=1, mobile=width < 600)
        self.call("Emulation.setTouchEmulationEnabled", enabled=width < 600, maxTouchPoints=2)
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        self.wait_for(lambda event: event.get("method") == "Page.loadEventFired")

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                           awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(answer["result"]["description"])
        return answer["result"].get("value")

    def read(self, selector):
        """The text of each element that matches."""
        return self.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => e.textContent)")

    def locate(self, selector, across=0.5, down=0.5):
        """Scrolls to an element, and returns the point that lies these fractions into it."""
        box = self.evaluate(f"""(async () => {{
            const element = document.querySelector({json.dumps(selector)});
            element.scrollIntoView({{block: "center", inline: "center"}});
            await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
            return element.getBoundingClientRect().toJSON(); }})()""")
        return {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}

    def use_mouse(self, kind, point, **more):
        self.call("Input.dispatchMouseEvent", type=kind, **point, **more)

    def drag(self, start, end):
        self.use_mouse("mousePressed", start, button="left", clickCount=1)
        if end != start:
            self.use_mouse("mouseMoved", end, button="left")
        self.use_mouse("mouseReleased", end, button="left", clickCount=1)

    def click(self, selector):
        point = self.locate(selector)
        self.drag(point, point)

    def press(self, *keys):
        for key in keys:
            for kind in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def touch(self, *steps):
        """Each step lists where the fingers are."""
        for i, points in enumerate(steps):
            self.call("Input.dispatchTouchEvent", type="touchMove" if i else "touchStart",
                      touchPoints=[{**point, "id": n} for n, point in enumerate(points)])
        self.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def download(self, selector):
        """Clicks an element, and returns the file that this saves."""
        self.click(selector)
        done = self.wait_for(lambda event: event.get("method") == "Browser.downloadProgress"
                             and event["params"]["state"] == "completed")
        return Path(self.scratch.name, done["params"]["guid"])
