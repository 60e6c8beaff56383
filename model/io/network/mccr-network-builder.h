// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_NETWORK_BUILDER_H
#define MCCR_NETWORK_BUILDER_H

#include "../table/mccr-table.h"
#include "mccr-coordinates.h"
#include "mccr-map.h"
#include "mccr-sample-choice.h"

#include "ns3/mccr-network.h"

#include <set>
#include <unordered_map>

namespace ns3::mccr
{

/// Puts a network together from the texts of its files: positions, gains, then links or a sink.
class NetworkBuilder
{
  public:
    explicit NetworkBuilder(NetworkFiles options);
    NetworkBuilder(const NetworkBuilder&) = delete;
    NetworkBuilder& operator=(const NetworkBuilder&) = delete;

    void AddPositions(TextFile file);

    /// Once for each file.
    void AddGains(TextFile file);

    void AddLinks(TextFile file);

    /// After the links, if there is a file of them.
    void AddLinkGains(const std::string& name, std::string bytes);

    /// Unless it is empty.
    void AddNote(const std::string& note);

    /// Links every node to the sink if there are no links, and projects degrees to metres.
    Network Finish();

  private:
    /// What is known of a node besides its site.
    struct Source
    {
        std::string place;
        std::optional<double> demand;
    };

    /// The node of this name, which is added if new. A height of NaN is one that is not known.
    uint32_t Place(const std::string& name, const Vector& position, const std::string& place);

    /// The end of a message about a name that is not found.
    std::string ExplainAbsence(const std::string& name) const;

    [[noreturn]] void RefuseName(const std::string& place,
                                 const std::string& name,
                                 const std::string& file) const;

    void AddMapNodes(const std::vector<MapNode>& nodes);
    void AddMapLinks(const Map& map, const std::string& file);
    uint32_t GetMeasuredNode(const std::string& name, const Locate& locate);
    void SettleGains();
    void AddLink(uint32_t sender,
                 uint32_t receiver,
                 std::optional<double> demand,
                 const std::string& place);
    uint32_t GetLinkEnd(Table& table, const std::string& key);
    const std::string& GetFileOfNodes() const;
    uint32_t GetSink();
    uint32_t FindBestListener();

    NetworkFiles m_options;
    Network m_network;
    Coordinates m_coordinates{m_options, m_network};
    LayerChoice m_layers{m_options.mapLayers};
    std::optional<GainSamples> m_samples; //!< Set while files of gains are added
    std::optional<SampleChoice> m_choice; //!< Likewise
    std::vector<Source> m_sources;
    std::unordered_map<std::string, uint32_t> m_byName;
    std::set<std::string> m_absent; //!< From the trace at the chosen time
    bool m_hasLinks{false};
};

} // namespace ns3::mccr

#endif // MCCR_NETWORK_BUILDER_H
