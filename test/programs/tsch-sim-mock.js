// SPDX-License-Identifier: GPL-2.0-or-later
// Runs an exported script against as much of TSCH-Sim as it uses, and prints what it did.

const fs = require("fs");

const config = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const seen = {cells: [], paths: [], dedicated: 0};
const nodes = new Map();

function follow(packet) {
    const path = [packet.source.id, packet.nexthop_id];
    while (packet.nexthop_id !== packet.destination) {
        const copy = {destination: packet.destination};
        nodes.get(packet.nexthop_id).routing.on_forward(packet, copy);
        packet = copy;
        path.push(packet.nexthop_id);
    }
    seen.paths.push(path);
}

for (const {ID: id} of config.POSITIONS) {
    const neighbour = {tx_cells_count: 0};
    nodes.set(id, {
        id, neighbour, routing: {}, seqnum_generator: 0,
        rx_ok_packets: [[-70, -50].map(rssi => ({rx_info: {[id]: {rssi}}}))],
        add_slotframe() {},
        add_route() {},
        add_app_packet: follow,
        ensure_neighbor: () => neighbour,
        add_cell(frame, options, type, other, slot) {
            seen.cells.push(options === 7 ? `${id} shared ${slot}`
                : `${id} ${options === 1 ? "tx" : "rx"} ${slot} ${other}`);
            return {};
        },
        commit_rx() {
            seen.heard = this.rx_ok_packets[0].map(packet => packet.rx_info[id].rssi);
        },
    });
}

const callbacks = new Function("state", fs.readFileSync(config.SIMULATION_SCRIPT_FILE, "utf8"))({
    config,
    constants: {CELL_OPTION_TX: 1, CELL_OPTION_RX: 2, CELL_OPTION_SHARED: 4},
    network: {nodes, get_node: id => nodes.get(id)},
    pkt: {Packet: function(source, destination) { Object.assign(this, {source, destination}); }},
});
for (const node of nodes.values()) {
    node.scheduler.node_init(node);
    seen.dedicated += node.neighbour.tx_cells_count;
}
callbacks[config.TSCH_SCHEDULE_CONF_DEFAULT_LENGTH]();
nodes.get(1).commit_rx(0);
console.log(JSON.stringify({...seen, frames: Object.keys(callbacks).length}));
