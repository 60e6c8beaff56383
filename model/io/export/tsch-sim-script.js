// SPDX-License-Identifier: GPL-2.0-or-later
// Written by mccr. TSCH-Sim runs this as the body of a function of `state`. It installs the cells
// and routes that the configuration has under MCCR, and sends each route's packets in every frame.

const {config, constants, network} = state;
const plan = config.MCCR;
const slots = config.TSCH_SCHEDULE_CONF_DEFAULT_LENGTH;

// A link has one RSSI, which holds for the highest power.
function setBackOff(node, db) {
    if (db !== node.backOffDb) {
        for (const link of node.links.values()) {
            link.avg_rssi += node.backOffDb - db;
        }
        node.backOffDb = db;
    }
}

function installCells(node) {
    const frame = node.add_slotframe(0, "mccr", slots);
    node.backOffDb = 0;
    const add = (options, type, neighbour, slot, offset, backOffDb) => {
        const cell = node.add_cell(frame, options, type, neighbour, slot, offset);
        cell.action = () => setBackOff(node, backOffDb);
    };
    const {CELL_OPTION_TX: tx, CELL_OPTION_RX: rx, CELL_OPTION_SHARED: shared} = constants;
    if (plan.SHARED_CELL) {
        add(tx | rx | shared, constants.CELL_TYPE_ADVERTISING, constants.BROADCAST_ID, 0, 0, 0);
    }
    for (const cell of plan.NODES[node.id - 1].CELLS) {
        add(cell.TX ? tx : rx, constants.CELL_TYPE_NORMAL, cell.NEIGHBOR_ID, cell.SLOT,
            cell.OFFSET, cell.TX ? cell.BACK_OFF_DB : 0);
        // Packets for a neighbour without cells of its own would be sent in the shared cell.
        node.ensure_neighbor(cell.NEIGHBOR_ID).tx_cells_count += cell.TX ? 1 : 0;
    }
}

// A packet carries its path, since a table of routes has only one next hop for a destination.
function steer(packet, path, node) {
    const next = network.get_node(path[path.indexOf(node.id) + 1]);
    Object.assign(packet, {path, nexthop_id: next.id, nexthop_addr: next.addr});
    return true;
}

// TSCH-Sim's capture rule is right only if the strongest frame is the first in its list.
function mendCapture(node) {
    const receive = node.commit_rx.bind(node);
    const rssi = packet => packet.rx_info[node.id].rssi;
    node.commit_rx = (subslot, status) => {
        node.rx_ok_packets[subslot].sort((a, b) => rssi(b) - rssi(a));
        receive(subslot, status);
    };
}

// A route may have a fraction of a packet in each frame.
function sendPackets(frame) {
    for (const {PATH: path, PACKETS_PER_FRAME: share} of plan.ROUTES) {
        const source = network.get_node(path[0]);
        const due = count => Math.floor(count * share + 1e-6);
        for (let left = due(frame) - due(frame - 1); left > 0; --left) {
            const packet = new state.pkt.Packet(source, path[path.length - 1],
                config.APP_PACKET_SIZE);
            packet.seqnum = ++source.seqnum_generator;
            steer(packet, path, source);
            source.add_app_packet(packet);
        }
    }
}

for (const node of network.nodes.values()) {
    node.scheduler = {...state.scheduler, node_init: installCells};
    node.routing.on_forward = (received, copy) => steer(copy, received.path, node);
    mendCapture(node);
}
// TSCH-Sim looks a route up before steer() replaces it, and warns if there is none.
for (const {PATH: path} of plan.ROUTES) {
    for (let i = 0; i + 1 < path.length; ++i) {
        network.get_node(path[i]).add_route(path[path.length - 1], path[i + 1]);
    }
}

const sendingSeconds = config.SIMULATION_DURATION_SEC - config.APP_COOLDOWN_PERIOD_SEC;
const frames = Math.round(sendingSeconds * 1e6 / config.MAC_SLOT_DURATION_US / slots);
const callbacks = {};
for (let frame = 1; frame <= frames; ++frame) {
    callbacks[frame * slots] = () => sendPackets(frame);
}
return callbacks;
