// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_LINKS_H
#define MCCR_MAP_LINKS_H

#include "mccr-map.h"

#include "ns3/mccr-network.h"

#include <functional>

namespace ns3::mccr
{

/// Finds the nodes that the lines on a map join.
class LineEnds
{
  public:
    /// Appends a node to the list, and gives its number.
    using AddNode = std::function<
        uint32_t(const std::string& name, const Vector& position, const std::string& place)>;

    /**
     * @param nodes they must outlive this; if there are none, the ends of the lines are added
     * @param areDegrees whether their positions are latitudes and longitudes
     */
    LineEnds(const std::vector<Site>& nodes, bool areDegrees, AddNode addNode);

    /// The two or more nodes that a line passes, in order. Throws Error if an end is at no node.
    std::vector<uint32_t> FindNodes(const MapLine& line);

  private:
    /// Whether its properties name two nodes, and it runs between them.
    bool AreNamesRight(const MapLine& line) const;

    void IndexNewNodes();
    uint32_t FindEnd(const MapLine& line, bool isStart);

    /// The nearest node within so many metres. Throws Error if two are as near.
    std::optional<uint32_t> FindNear(const Vector& at,
                                     double slack,
                                     const std::string& place) const;

    const std::vector<Site>& m_nodes;
    bool m_areDegrees;
    bool m_makesNodes;
    AddNode m_addNode;
    std::map<std::string, uint32_t> m_byName;
    std::multimap<double, uint32_t> m_byLatitude;
};

} // namespace ns3::mccr

#endif // MCCR_MAP_LINKS_H
