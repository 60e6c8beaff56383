# SPDX-License-Identifier: GPL-2.0-or-later
"""The HTML report in headless Chromium."""

import base64
import json
import math
import re
from xml.etree import ElementTree

from browser import CTRL, Browser
from support import ROOT, ProgramTest

NAME = "<script>document.title='ran'</script><img src=x onerror=alert(1)>{{data}}"
SVG = "{http://www.w3.org/2000/svg}"
# With the default radio the SNR is 1e13 / metres^4.
STAR = "name,x,y,demand_bits\nn10,1000,0,4e6\nn9,0,2000,3e6\nn2,-500,0,1e6\n"
# The fraction of pixels that differ clearly between a canvas and an image laid over it.
COMPARE = """(async (canvas, url) => {
    const image = Object.assign(new Image(), {src: url});
    await image.decode();
    const [a, b] = [[canvas, canvas.height], [image, 2 * image.height]].map(([source, height]) => {
        const context = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        context.fillStyle = "white";
        context.fillRect(0, 0, canvas.width, canvas.height);
        context.drawImage(source, 0, 0, canvas.width, height);
        return context.getImageData(0, 0, canvas.width, canvas.height).data;
    });
    return a.filter((value, i) => Math.abs(value - b[i]) > 100).length /
        a.filter((value) => value < 155).length;
})"""


def get_rate(metres):
    return 1e6 * math.log2(1 + 1e13 / metres ** 4)


def parse(text):
    """The number in a cell, in its unit without a prefix."""
    number, prefix = re.match(r"([-+\d.e]+) ?([µmkM]?)", text).groups()
    return float(number) * {"µ": 1e-6, "m": 1e-3, "": 1, "k": 1e3, "M": 1e6}[prefix]


class ReportTest(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *flags, status=0, width=1366):
        result = self.get_result(*flags, "--report=report.html", status=status)
        self.assertNotRegex((self.folder / "report.html").read_text(), r"https?://|<link|<img")
        self.browser.open(self.folder / "report.html", width)
        return result

    def show_star(self, *flags, **options):
        self.write("star.csv", STAR)
        return self.show("--positions=star.csv", "--sink=0,0", *flags, **options)

    def tearDown(self):
        self.assertEqual(self.browser.list_events("Runtime.exceptionThrown"), [])
        self.assertEqual(self.browser.list_events("Log.entryAdded"), [])
        for event in self.browser.list_events("Network.requestWillBeSent"):
            self.assertRegex(event["request"]["url"], "^(file|data):")

    def read(self, selector):
        return "\n".join(self.browser.read(selector))

    def read_column(self, title):
        place = self.browser.read("#links th").index(title) + 1
        return self.browser.read(f"#links td:nth-child({place})")

    def sort_by(self, title):
        place = self.browser.read("#links th").index(title) + 1
        self.browser.click(f"#links th:nth-child({place}) button")

    def assert_column(self, title, expected, tolerance=1e-3):
        for cell, value in zip(self.read_column(title), expected, strict=True):
            self.assertAlmostEqual(parse(cell), value, delta=tolerance * abs(value), msg=title)

    def save(self, figure):
        return ElementTree.parse(self.browser.download(f"#{figure}-tools :last-child")).getroot()

    def read_texts(self, figure):
        return [text.text for text in self.save(figure).iter(SVG + "text")]

    def point_at(self, across):
        self.browser.use_mouse("mouseMoved", self.browser.locate("#timeline", across))
        return parse(self.read("#moment").removeprefix("Sending at "))


class Page(ReportTest):
    def test_names_stay_text_and_pointing_lists_who_sends(self):
        self.write("nodes.json", json.dumps([{"name": NAME, "x": 2000, "y": 0, "demand": 3e6},
                                             {"name": "b", "x": 0, "y": 2000},
                                             {"name": "c", "x": -2100, "y": 0}]))
        result = self.show("--positions=nodes.json", "--sink=0,0", "--method=all-at-once")
        self.point_at(0.001)

        self.assertEqual(self.read("title"), "Minimum-time schedule")
        self.assertEqual(self.read("#moment"), "Sending at 0 s: 3")
        rate = result["transmissions"][0]["rate_bps"]
        self.assertIn(f"{NAME} → sink: {rate / 1e3:.4g} kbit/s", self.browser.read("#senders li"))
        self.assertIn("--method=all-at-once", self.read("#command"))

    def test_powers_channels_and_slots_are_named(self):
        self.write("saved.json", json.dumps({
            "format": "mccr-result", "version": 2,
            "radio": {"powerLevelsDbm": [30, 20, -7.5], "channels": 12, "slot": 0.01},
            "nodes": [{"name": name, "x": x, "y": 0} for x, name in enumerate("abcd")],
            "links": [{"tx": tx, "rx": rx, "demand_bits": 1} for tx, rx in ("ab", "cd")],
            "transmissions": [
                {"link": 0, "start_s": 0, "duration_s": 0.03, "rate_bps": 200},
                {"link": 1, "start_s": 0, "duration_s": 0.01, "rate_bps": 100, "power_dbm": -7.5,
                 "channel": 11}]}))
        self.show("--schedule=saved.json")
        self.point_at(0.001)
        self.assertIn("in 30 ms or 3 × 10 ms", self.read("#summary"))
        self.assertEqual(self.browser.read("#senders li"),
                         ["a → b: 200 bit/s, 30 dBm, channel 0",
                          "c → d: 100 bit/s, -7.5 dBm, channel 11"])
        keys = ["channel 0", "channel 11", "30 dBm", "-7.5 dBm"]
        self.assertEqual([key[2:] for key in self.browser.read("#timeline-keys span")], keys)
        self.assertEqual(self.read_texts("timeline")[-7::2], keys)

    def test_the_lengths_say_what_each_choice_gained(self):
        self.show(f"--schedule={ROOT}/test/data/result-v2-choices.json")
        rows = dict(zip(self.browser.read("#lengths th"), self.browser.read("#lengths th + td")))
        self.assertEqual((rows["On one channel"], rows["Schedule"]), ("60 ms", "50 ms"))

    def test_routes_show_their_bottleneck(self):
        self.write("nodes.json", json.dumps([{"name": NAME, "x": 1000, "y": 0},
                                             {"name": "far", "x": 2000, "y": 0}]))
        self.show("--positions=nodes.json", "--sink=0,0", "--routing=optimal")
        self.assertIn("2 flows on 2 optimal routes of up to 2 hops", self.read("#summary"))
        # The relay takes part in both hops, the sink in two thirds of their time.
        self.assertEqual(self.browser.read("#bottleneck th"), [NAME, "sink", "far"])
        self.assertEqual(self.browser.read("#bottleneck th + td"), ["100%", "66.7%", "33.3%"])

    def test_nodes_without_positions_are_still_mapped(self):
        self.write("gains.csv", "tx,rx,gain_db\nleft,hub,-110\nright,hub,-120\n")
        self.show("--gains=gains.csv", "--sink=hub")
        note = "No positions: the nodes are set on a circle."
        self.assertLessEqual({"left", "hub", "right", note}, set(self.read_texts("map")))

    def test_a_network_with_nothing_to_send(self):
        self.write("nodes.csv", "name,x,y,demand_bits\na,1000,0,0\n")
        for routing in ("direct", "optimal"):
            self.show("--positions=nodes.csv", "--sink=0,0", f"--routing={routing}")
            self.assertEqual(self.read("#moment"), "Sending at 0 s: 0")

    def test_a_phone_needs_no_sideways_scrolling(self):
        self.write("nodes.csv", f"name,x,y\n{'W' * 200},1000,0\nfar,2000,0\n")
        self.show("--positions=nodes.csv", "--sink=0,0", "--routing=optimal", width=390)
        self.assertEqual(self.browser.evaluate("document.documentElement.scrollWidth"), 390)


class Zoom(ReportTest):
    def measure_map(self):
        """How many pixels the node at 1000, 0 is right of that at -500, 0, and where it is."""
        spots = {text.text: float(text.get("x")) for text in self.save("map").iter(SVG + "text")}
        return spots["east"] - spots["west"], spots["east"]

    def show_map(self, **options):
        self.write("nodes.csv", "name,x,y\neast,1000,0\nwest,-500,0\nn,0,6000\ns,0,-6000\n")
        self.show("--positions=nodes.csv", "--sink=250,1000", "--method=tdma", **options)
        return self.measure_map()

    def test_the_map_by_buttons_keys_and_mouse(self):
        apart, east = self.show_map()
        self.browser.click("#map-tools [title='Zoom in']")
        self.assertAlmostEqual(self.measure_map()[0], 2 * apart, delta=0.1)

        start = self.browser.locate("#map")
        self.browser.drag(start, {**start, "x": start["x"] + 30})
        self.assertAlmostEqual(self.measure_map()[1], east + apart / 2 + 30, delta=0.1)

        self.browser.click("#map")
        self.browser.press("0", "+", "+", "-", "+")
        self.assertAlmostEqual(self.measure_map()[0], 4 * apart, delta=0.1)
        self.browser.click("#map-tools [title='Show all']")
        self.assertEqual(self.measure_map(), (apart, east))

        # What is under the mouse stays there.
        across = east / self.browser.evaluate("document.getElementById('map').clientWidth")
        self.browser.use_mouse("mouseWheel", self.browser.locate("#map", across), deltaX=0,
                               deltaY=-100, modifiers=CTRL)
        wider, moved = self.measure_map()
        self.assertGreater(wider, 1.2 * apart)
        self.assertAlmostEqual(moved, east, delta=1)

    def test_the_map_by_a_pinch(self):
        apart, _ = self.show_map(width=390)
        middle = self.browser.locate("#map")
        self.browser.touch(*([{**middle, "x": middle["x"] + side * reach} for side in (-1, 1)]
                             for reach in (40, 80, 120)))
        self.assertAlmostEqual(self.measure_map()[0], 3 * apart, delta=1)

    def test_the_timeline_shows_a_part_of_the_time(self):
        length = self.show_star()["length_s"]
        self.browser.click("#timeline-tools [title='Zoom in time']")
        self.assertAlmostEqual(self.point_at(0.001) / length, 0.25, delta=1e-3)
        self.assertAlmostEqual(self.point_at(0.999) / length, 0.75, delta=1e-3)
        # At the edge of the view, an arrow key pans by a fifth of it.
        self.browser.evaluate("document.getElementById('timeline').focus()")
        self.browser.press("ArrowRight")
        self.assertAlmostEqual(self.point_at(0.001) / length, 0.35, delta=1e-3)
        self.browser.press("0")
        self.assertEqual(self.point_at(0.001), 0)

    def test_zooming_names_rows_that_had_no_room(self):
        self.show("--random=200", "--method=tdma", "--simulate=false")
        self.assertLess(sum(map(str.isdigit, self.read_texts("timeline"))), 40)
        for _ in range(4):
            self.browser.click("#timeline-tools [title='Zoom in rows']")
        svg = self.save("timeline")
        names = [text for text in svg.iter(SVG + "text") if text.text.isdigit()]
        bars = svg.findall(f"{SVG}g/{SVG}g/{SVG}rect")
        self.assertGreater(len(names), 10)
        self.assertAlmostEqual(len(bars), len(names), delta=3)


class SavedFigures(ReportTest):
    def test_names_stay_text(self):
        names = ["<a>&amp;", "]]></svg>", "x\ufffey", "😀" * 30]
        self.write("nodes.json", json.dumps([{"name": name, "x": 1000, "y": 1000 * i}
                                             for i, name in enumerate(names)]))
        self.show("--positions=nodes.json", "--sink=0,0")
        for figure in ("map", "timeline"):
            texts = self.read_texts(figure)
            self.assertLessEqual({"<a>&amp;", "]]></svg>", "x\ufffdy"}, set(texts))
            self.assertEqual(sum(bool(re.fullmatch("…😀+", text)) for text in texts), 1)

    def test_a_bar_is_as_long_as_its_transmission(self):
        self.show_star("--method=tdma")
        svg = self.save("timeline")
        plot = float(svg.find(f"{SVG}g/{SVG}clipPath/{SVG}rect").get("width"))
        widths = sorted(float(bar.get("width")) for bar in svg.findall(f"{SVG}g/{SVG}g/{SVG}rect"))
        times = [1e6 / get_rate(500), 4e6 / get_rate(1000), 3e6 / get_rate(2000)]
        for width, time in zip(widths, times, strict=True):
            self.assertAlmostEqual(width, plot * time / sum(times), delta=0.5)

    def test_a_file_looks_as_the_page_does(self):
        self.show("--method=mccr", "--clusters=3")
        self.browser.click("#timeline-tools [title='Zoom in time']")
        files = {figure: self.browser.download(f"#{figure}-tools :last-child").read_bytes()
                 for figure in ("backlog", "map", "timeline")}
        self.assertIn("Lower bound", self.read_texts("lengths"))
        # The page's own policy allows no images.
        self.browser.call("Page.setBypassCSP", enabled=True)
        self.addCleanup(self.browser.call, "Page.setBypassCSP", enabled=False)
        self.browser.open(self.folder / "report.html")
        self.browser.click("#timeline-tools [title='Zoom in time']")
        for figure, svg in files.items():
            self.browser.locate(f"#{figure}")
            url = "data:image/svg+xml;base64," + base64.b64encode(svg).decode()
            differing = self.browser.evaluate(
                f"{COMPARE}(document.getElementById('{figure}'), '{url}')")
            self.assertLess(differing, 0.05, figure)


class Table(ReportTest):
    def test_figures_match_the_closed_form(self):
        # One link at a time is optimal, so a link's price is 1 over its rate.
        self.show_star("--singleReception", "--gap=1e-8")
        metres, bits = (2000, 1000, 500), (3e6, 4e6, 1e6)
        times = [b / get_rate(m) for b, m in zip(bits, metres)]
        self.assertEqual(self.read_column("From"), ["n9", "n10", "n2"])
        self.assertEqual(self.read_column("SNR"), ["-2 dB", "10 dB", "22 dB"])
        self.assertEqual(self.read_column("No."), ["1", "0", "2"])
        self.assert_column("Demand", bits)
        self.assert_column("Rate alone", map(get_rate, metres))
        self.assert_column("Airtime", times)
        self.assert_column("Price", [1e6 / get_rate(m) for m in metres])
        self.assert_column("Share of bound", [100 * t / sum(times) for t in times], 5e-3)

    def test_hops_take_their_prices_from_the_potentials(self):
        self.write("nodes.json", json.dumps([{"name": NAME, "x": 1000, "y": 0},
                                             {"name": "far", "x": 2000, "y": 0}]))
        self.show("--positions=nodes.json", "--sink=0,0", "--routing=optimal", "--gap=1e-8")
        self.assertEqual(self.read_column("From"), [NAME, "far"])
        self.assert_column("Load", [2e6, 1e6])
        self.assert_column("Price", [1e6 / get_rate(1000)] * 2)
        self.assertEqual(self.read_column("Share of bound"), ["66.7%", "33.3%"])

    def test_it_sorts_by_value_and_not_by_text(self):
        self.show_star()
        for title, names in [("From", ["n2", "n9", "n10"]), ("From", ["n10", "n9", "n2"]),
                             ("Rate alone", ["n2", "n10", "n9"]), ("Demand", ["n10", "n9", "n2"]),
                             ("Demand", ["n2", "n9", "n10"])]:
            self.sort_by(title)
            self.assertEqual(self.read_column("From"), names, title)
        self.assertEqual(self.read("#links [aria-sort=ascending]"), "Demand")

    def test_many_links_are_sorted_paged_and_filtered(self):
        self.write("nodes.csv", "name,x,y\n" + "".join(f"N{i},{i + 9},0\n" for i in range(20000)))
        self.show("--positions=nodes.csv", "--sink=0,0", "--method=tdma", "--simulate=false")
        self.sort_by("Airtime")
        self.browser.click("#next")
        self.assertEqual(self.read("#rows"), "26–50 of 20000")
        self.assertEqual(self.read_column("From"), [f"N{19974 - i}" for i in range(25)])
        self.browser.click("#filter")
        self.browser.call("Input.insertText", text="n1234")
        self.assertEqual(self.read_column("From"), [f"N{12349 - i}" for i in range(10)] + ["N1234"])

    def test_the_summary_gives_the_latency(self):
        self.write("nodes.csv", "name,x,y\na,1000,0\nb,2000,0\n")
        self.write("rate.csv", "sinr_db,rate_bps\n9,1e6\n")
        self.show("--positions=nodes.csv", "--sink=0,0", "--rateTable=rate.csv", "--slot=1",
                  "--routing=shortest", "--oneFrame")
        self.assertIn("The last bit arrives after 3 s, within one frame", self.read("#summary"))

    def test_slots_say_what_the_shares_leave_out(self):
        # The link needs 0.29 s, and so one slot.
        self.write("nodes.csv", "name,x,y\na,1000,0\n")
        self.show("--positions=nodes.csv", "--sink=0,0", "--slot=1")
        self.assertEqual(self.read_column("Share of bound"), [f"{1e8 / get_rate(1000):.3g}%"])
        self.assertIn("the rest of the bound comes from counting whole slots", self.read("#shares"))

    def test_the_radio_is_listed(self):
        self.write("rates.csv", "sinr_db,rate_bps\n12,2e6\n-5,250000\n")
        self.show_star("--rateTable=rates.csv", "--powerLevelsDbm=20,33", "--noiseDbm=-99",
                       "--channels=2", "--spreadingGain=4")
        settings = dict(zip(self.browser.read("#radio dt"), self.browser.read("#radio dd")))
        self.assertEqual(settings, {
            "Power": "33, 20 dBm", "Noise": "-99 dBm", "Path loss": "exponent 4, 0 dB at 1 m",
            "Rate": "250 kbit/s from -5 dB; 2 Mbit/s from 12 dB", "Spreading gain": "4",
            "Reception": "several links at once", "Channels": "2", "Slot": "none",
            "Routing": "direct"})


class Findings(ReportTest):
    def test_one_link_at_a_time(self):
        self.show_star("--singleReception", "--gap=1e-8")
        weak, others = 3e6 / get_rate(2000), 4e6 / get_rate(1000) + 1e6 / get_rate(500)
        percent = 100 * weak / (weak + others)
        reasons, remedies = self.read("#reasons li"), self.read("#remedies li")
        self.assertIn(f"1 of the 3 links carries {percent:.3g}% of the lower bound: n9 →", reasons)
        self.assertIn(f"Node sink needs {weak + others:.4g} s", reasons)
        self.assertIn(f"is n9 → sink, with an SNR of -2 dB. Alone it sends at "
                      f"{get_rate(2000) / 1e3:.4g} kbit/s and needs {weak:.4g} s.", reasons)
        self.assertIn("would take just as long. Here 1 link sends at once", reasons)
        self.assertIn("More solving would not", remedies)
        most = math.ceil(10 * percent) / 10
        self.assertIn(f"at most {most}%: the others need at least {others:.4g} s", remedies)
        gain = get_rate(2000 / 10 ** (0.3 / 4)) / get_rate(2000) - 1
        self.assertIn(f"raise its rate alone by {100 * gain:.3g}%", remedies)
        self.assertIn("More channels would not help", remedies)

    def test_two_links_that_disturb_each_other(self):
        self.write("links.csv", "tx,rx,tx_x,tx_y,rx_x,rx_y\na,b,0,0,1000,0\nc,d,3000,0,2000,0\n")
        flags = ["--links=links.csv", "--gap=1e-8"]
        self.show(*flags)
        alone, together = 1e6 / get_rate(1000), 1 / math.log2(1 + 10 / (1 + 10 / 16))
        self.assertIn(f"{2 * alone / together:.3g} times as long. Here 2 links send at once on "
                      f"average, with {together / alone:.3g} times the", self.read("#reasons li"))
        most = math.ceil(1000 * (1 - alone / together)) / 10
        self.assertIn(f"levels could save at most {most:g}%", self.read("#remedies li"))
        # Two channels reach that limit.
        self.assertAlmostEqual(self.show(*flags, "--channels=2")["length_s"], alone)
        self.assertIn("More channels would not help", self.read("#remedies li"))

    def test_a_relay_is_named(self):
        self.write("nodes.csv", "name,x,y\nrelay,1000,0\nfar,2000,0\n")
        self.show("--positions=nodes.csv", "--sink=0,0", "--routing=shortest")
        reasons = self.read("#reasons li")
        self.assertIn("The bottleneck is node relay: its hops have 100%", reasons)
        self.assertIn(f"Node relay needs {3e9 / get_rate(1000):.4g} ms", reasons)
        self.assertIn("More channels would not help on these routes", self.read("#remedies li"))

    def test_shares_are_of_the_bound_in_whole_slots(self):
        self.show_star("--singleReception", "--slot=2")
        # The links need 3, 1 and 1 slots.
        fluid = 3e6 / get_rate(2000) + 4e6 / get_rate(1000) + 1e6 / get_rate(500)
        self.assertIn(f"carries {3e7 / get_rate(2000):.3g}% of the lower", self.read("#reasons li"))
        self.assertIn(f"The shares add up to {10 * fluid:.3g}%", self.read("#shares"))

    def test_the_cost_of_slots_is_that_of_the_stage_without(self):
        self.write("links.csv", "tx,rx,tx_x,tx_y,rx_x,rx_y\na,b,0,0,1000,0\nc,d,1100,0,100,0\n")
        # Each link needs a slot of its own, of which it uses a part.
        self.show("--links=links.csv", "--slot=1")
        saved = 1 - 1e6 / get_rate(1000)
        self.assertIn(f"without slots would save {100 * saved:.3g}%", self.read("#remedies li"))

    def test_a_baseline_says_what_solving_could_save(self):
        # Its bound is the time of the slowest link alone.
        self.show_star("--method=tdma")
        weak, others = 3e6 / get_rate(2000), 4e6 / get_rate(1000) + 1e6 / get_rate(500)
        self.assertIn("so this does not explain all of it", self.read("#reasons li"))
        most = math.ceil(1000 * others / (weak + others)) / 10
        self.assertRegex(self.read("#remedies li"), f"at most {most:g}%.*Try --method=auto")

    def test_a_weak_bound_is_not_given_as_the_reason(self):
        self.show("--method=tdma")
        self.assertIn("too little to say which links set it", self.read("#reasons li"))
        self.assertNotIn("greatest share", self.read("#findings li, .keys"))

    def test_they_cover_links_that_the_page_leaves_out(self):
        self.write("nodes.csv", "name,x,y\n" + "".join(
            f"n{i},{5000 if i == 7 else 100},0\n" for i in range(20001)))
        self.show("--positions=nodes.csv", "--sink=0,0", "--method=tdma", "--simulate=false")
        self.assertEqual(self.read("#links-title"), "Links (one in 2)")
        self.assertIn("The weakest link is n7 → sink", self.read("#reasons li"))

    def test_a_failed_schedule_is_not_explained(self):
        result = self.show_star()
        result["transmissions"][0]["rate_bps"] *= 2
        self.write("edited.json", json.dumps(result))
        self.show("--schedule=edited.json", status=2)
        self.assertIn("The schedule fails its check.", self.read("#summary"))
        self.assertEqual(self.browser.read("#findings li"), [])
        self.assertEqual(len(self.read_column("From")), 3)
