// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-tsch-sim.h"

#include "../../problem/mccr-decibels.h"
#include "../text/mccr-json-writer.h"
#include "mccr-tsch-sim-script.h"

#include <algorithm>
#include <boost/range/irange.hpp>

namespace ns3::mccr
{

namespace
{

/// The frames in which packets are sent.
constexpr double SIMULATED_FRAMES = 200;

/// A pair with a weaker signal is left out, or a large network would list all its pairs.
constexpr double LEAST_LISTED_SNR = 0.01;

class TschSimWriter
{
  public:
    TschSimWriter(std::ostream& out, const ScheduleResult& result, const TschCells& cells)
        : m_json(out),
          m_network(result.scenario.network),
          m_radio(result.scenario.radio),
          m_snr(MakeSnr(result.scenario)),
          m_cells(cells),
          m_nodes(0, static_cast<uint32_t>(m_network.nodes.size())),
          m_sinrDb(GetNeededSinrDb(m_radio, cells.GetRoster().lowestRate))
    {
        for (uint32_t node : m_nodes)
        {
            cells.ForEach(node, [&](const Roster::Duty& duty, uint32_t, uint16_t) {
                m_hops[{node, duty.neighbour}].cells += duty.sends ? 1 : 0;
            });
        }
        ListRoutes(result);
    }

    void Write(const std::string& script)
    {
        m_json.WriteObject([&] {
            m_json.Key("SIMULATION_SCRIPT_FILE").Write(script);
            WriteStack();
            WriteDuration();
            WriteNodes();
            WriteConnections();
            m_json.Key("MCCR").WriteObject([&] { WritePlan(); });
        });
    }

  private:
    using Pair = std::pair<uint32_t, uint32_t>;

    struct Hop
    {
        double cells{0}; //!< 0 for the direction of the acknowledgements
        double bits{0};
    };

    void ListRoutes(const ScheduleResult& result)
    {
        if (result.solution.routing)
        {
            m_routes = result.solution.routing->routes;
        }
        for (uint32_t i = 0; i < m_network.links.size() && !result.solution.routing; ++i)
        {
            const auto& [sender, receiver, demand] = m_network.links[i];
            if (demand > 0)
            {
                m_routes.push_back({i, {sender, receiver}, demand});
            }
        }
        for (const auto& route : m_routes)
        {
            for (std::size_t i = 1; i < route.nodes.size(); ++i)
            {
                m_hops[{route.nodes[i - 1], route.nodes[i]}].bits += route.bits;
            }
        }
    }

    /// A cell carries one packet. With packets of this size, the fullest hop uses all its cells.
    double GetPacketBits() const
    {
        double most = 0;
        for (const auto& [pair, hop] : m_hops)
        {
            most = std::max(most, hop.cells > 0 ? hop.bits / hop.cells : 0);
        }
        return most;
    }

    void WriteStack()
    {
        m_json.Key("SCHEDULING_ALGORITHM").Write("6tischMin");
        m_json.Key("ROUTING_ALGORITHM").Write("NullRouting");
        m_json.Key("TSCH_SCHEDULE_CONF_DEFAULT_LENGTH").Write(m_cells.GetRoster().slots);
        m_json.Key("MAC_SLOT_DURATION_US").Write(m_radio.slot * 1e6);
        m_json.Key("MAC_HOPPING_SEQUENCE").WriteArray(m_cells.GetSequence());
        // The frame has no cells for joining or for keeping time.
        m_json.Key("MAC_START_JOINED").WriteBool(true);
        m_json.Key("MAC_KEEPALIVE_TIMEOUT_SEC").Write(0.0);
        m_json.Key("MAC_DESYNC_THRESHOLD_SEC").Write(0.0);
        // Two frames' packets, and one more for each route that sends fractions of them.
        m_json.Key("MAC_QUEUE_SIZE")
            .Write(2.0 * m_cells.GetRoster().slots + static_cast<double>(m_routes.size()));
        m_json.Key("PHY_CO_CHANNEL_REJECTION_DB").Write(-m_sinrDb);
    }

    /// The run goes on until the last packets have arrived, which may take a frame for each hop.
    void WriteDuration()
    {
        std::size_t longest = 0;
        for (const auto& route : m_routes)
        {
            longest = std::max(longest, route.nodes.size());
        }
        const double frame = m_cells.GetRoster().slots * m_radio.slot;
        const double coolDown = 2 * static_cast<double>(longest) * frame;
        m_json.Key("SIMULATION_DURATION_SEC").Write(SIMULATED_FRAMES * frame + coolDown);
        m_json.Key("APP_COOLDOWN_PERIOD_SEC").Write(coolDown);
    }

    void WriteNodes()
    {
        m_json.Key("NODE_TYPES").WriteArray(std::vector{"node"}, [&](const char* name) {
            m_json.WriteObject([&] {
                m_json.Key("NAME").Write(name);
                m_json.Key("START_ID").Write(1);
                m_json.Key("COUNT").Write(static_cast<double>(m_nodes.size()));
            });
        });
        m_json.Key("POSITIONS").WriteArray(m_nodes, [&](uint32_t node) {
            m_json.WriteObject([&] {
                m_json.Key("ID").Write(node + 1);
                m_json.Key("X").Write(m_network.nodes[node].position.x);
                m_json.Key("Y").Write(m_network.nodes[node].position.y);
            });
        });
    }

    /// The measured delivery ratio if there is one. Otherwise all frames or none arrive.
    double GetQuality(const Pair& pair) const
    {
        const double snrDb = ToDb(m_snr(pair.first, pair.second));
        const double least =
            std::max(std::min(m_sinrDb, m_radio.ackSinrDb.value_or(m_sinrDb)),
                     m_radio.sensitivityDbm.value_or(-INFINITY) - m_radio.noiseDbm);
        const auto measured = m_network.deliveryRatios.find(pair);
        if (measured != m_network.deliveryRatios.end())
        {
            return measured->second;
        }
        return snrDb >= least - 1e-6 ? 1 : 0;
    }

    void WriteConnections()
    {
        std::vector<Pair> pairs;
        for (uint32_t from : m_nodes)
        {
            for (uint32_t to : m_nodes)
            {
                // TSCH-Sim stops if an acknowledgement has no link at all.
                if (from != to &&
                    (m_snr(from, to) >= LEAST_LISTED_SNR || m_hops.count({from, to}) != 0))
                {
                    pairs.emplace_back(from, to);
                }
            }
        }
        m_json.Key("CONNECTIONS").WriteArray(pairs, [&](const Pair& pair) {
            const double dbm = ToDb(m_snr(pair.first, pair.second)) + m_radio.noiseDbm;
            m_json.WriteObject([&] {
                m_json.Key("FROM_ID").Write(pair.first + 1);
                m_json.Key("TO_ID").Write(pair.second + 1);
                m_json.Key("LINK_MODEL").Write("Fixed");
                m_json.Key("RSSI").Write(std::max(dbm, -MAX_POWER_DBM));
                m_json.Key("LINK_QUALITY").Write(GetQuality(pair));
            });
        });
    }

    void WriteCells(uint32_t node)
    {
        std::vector<std::tuple<const Roster::Duty*, uint32_t, uint16_t>> cells;
        m_cells.ForEach(node, [&](const Roster::Duty& duty, uint32_t slot, uint16_t offset) {
            cells.emplace_back(&duty, slot, offset);
        });
        m_json.Key("CELLS").WriteArray(cells, [&](const auto& cell) {
            const Roster::Duty& duty = *std::get<0>(cell);
            m_json.WriteObject([&] {
                m_json.Key("SLOT").Write(std::get<1>(cell));
                m_json.Key("OFFSET").Write(std::get<2>(cell));
                m_json.Key("TX").WriteBool(duty.sends);
                m_json.Key("NEIGHBOR_ID").Write(duty.neighbour + 1);
                m_json.Key("BACK_OFF_DB").Write(m_radio.GetPowerDbm() - duty.powerDbm);
            });
        });
    }

    void WritePlan()
    {
        m_json.Key("SHARED_CELL").WriteBool(m_cells.GetRoster().reserved > 0);
        m_json.Key("NODES").WriteArray(m_nodes, [&](uint32_t node) {
            m_json.WriteObject([&] {
                m_json.Key("NAME").Write(m_network.nodes[node].name);
                WriteCells(node);
            });
        });
        const double packetBits = GetPacketBits();
        m_json.Key("ROUTES").WriteArray(m_routes, [&](const FlowRoute& route) {
            m_json.WriteObject([&] {
                m_json.Key("PATH").WriteArray(route.nodes,
                                              [&](uint32_t node) { m_json.Write(node + 1); });
                m_json.Key("PACKETS_PER_FRAME").Write(route.bits / packetBits);
            });
        });
    }

    JsonWriter m_json;
    const Network& m_network;
    const RadioParameters& m_radio;
    Problem::Snr m_snr;
    const TschCells& m_cells;
    boost::integer_range<uint32_t> m_nodes;
    double m_sinrDb; //!< That the lowest rate needs
    std::vector<FlowRoute> m_routes;
    std::map<Pair, Hop> m_hops;
};

} // namespace

void
WriteTschSimConfiguration(std::ostream& out,
                          const ScheduleResult& result,
                          const TschCells& cells,
                          const std::string& script)
{
    TschSimWriter(out, result, cells).Write(script);
}

const char*
GetTschSimScript()
{
    return TSCH_SIM_SCRIPT;
}

} // namespace ns3::mccr
