// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-map-links.h"

#include "../../problem/mccr-text.h"
#include "mccr-coordinates.h"

#include "ns3/mccr-error.h"

#include <algorithm>
#include <cmath>

namespace ns3::mccr
{

namespace
{

/// Along a meridian. A sphere is close enough to tell which node is meant.
constexpr double METRES_PER_DEGREE = 111195;
/// A line that is drawn by hand misses its nodes by a few pixels.
constexpr double SLACK_METRES = 1;
constexpr double SLACK_SHARE = 0.01;
/// Distances that differ by less, in metres, are equal.
constexpr double TIE_METRES = 0.01;

/// Along the ground.
double
GetMetres(const Vector& a, const Vector& b)
{
    const double east = std::remainder(a.y - b.y, 360) * std::cos(a.x * M_PI / 180);
    return METRES_PER_DEGREE * std::hypot(a.x - b.x, east);
}

/// By how many metres a line's ends may miss their nodes.
double
GetSlack(const MapLine& line)
{
    return std::max(SLACK_METRES,
                    SLACK_SHARE * GetMetres(line.vertices.front(), line.vertices.back()));
}

} // namespace

LineEnds::LineEnds(const std::vector<Site>& nodes, bool areDegrees, AddNode addNode)
    : m_nodes(nodes),
      m_areDegrees(areDegrees),
      m_makesNodes(nodes.empty()),
      m_addNode(std::move(addNode))
{
    IndexNewNodes();
}

std::vector<uint32_t>
LineEnds::FindNodes(const MapLine& line)
{
    const bool isNamed = AreNamesRight(line);
    if (!isNamed && !m_areDegrees)
    {
        throw Error(line.place +
                    ": the line's properties tx and rx name no nodes, and the nodes have no "
                    "latitudes and longitudes to find them by; give the map to "
                    "NetworkFiles::positions too");
    }
    std::vector<uint32_t> nodes{isNamed ? m_byName[line.sender] : FindEnd(line, true)};
    for (std::size_t i = 1; i + 1 < line.vertices.size() && !isNamed && !m_makesNodes; ++i)
    {
        // A vertex at no node is only a bend.
        if (const auto node = FindNear(line.vertices[i], SLACK_METRES, line.place))
        {
            nodes.push_back(*node);
        }
    }
    nodes.push_back(isNamed ? m_byName[line.receiver] : FindEnd(line, false));
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    if (nodes.size() == 1)
    {
        throw Error(Join(line.place,
                         ": the line goes from node ",
                         Quote(m_nodes[nodes[0]].name),
                         " to itself"));
    }
    return nodes;
}

bool
LineEnds::AreNamesRight(const MapLine& line) const
{
    const auto sender = m_byName.find(line.sender);
    const auto receiver = m_byName.find(line.receiver);
    if (sender == m_byName.end() || receiver == m_byName.end())
    {
        return false;
    }
    // Points may be numbered otherwise than the lines assume, or share a name.
    auto runsBetween = [&](uint32_t start, uint32_t end) {
        return GetMetres(line.vertices.front(), m_nodes[start].position) <= GetSlack(line) &&
               GetMetres(line.vertices.back(), m_nodes[end].position) <= GetSlack(line);
    };
    return !m_areDegrees || runsBetween(sender->second, receiver->second) ||
           runsBetween(receiver->second, sender->second);
}

void
LineEnds::IndexNewNodes()
{
    for (auto node = static_cast<uint32_t>(m_byLatitude.size()); node < m_nodes.size(); ++node)
    {
        m_byName.emplace(m_nodes[node].name, node);
        m_byLatitude.emplace(m_nodes[node].position.x, node);
    }
}

uint32_t
LineEnds::FindEnd(const MapLine& line, bool isStart)
{
    const Vector& at = isStart ? line.vertices.front() : line.vertices.back();
    const std::string& name = isStart ? line.sender : line.receiver;
    RequireOnEarth(at, line.place);
    std::optional<uint32_t> node;
    if (!m_makesNodes || name.empty())
    {
        // Without points to aim at, a wider slack would merge nodes that are only close.
        node = FindNear(at, m_makesNodes ? SLACK_METRES : GetSlack(line), line.place);
    }
    else if (m_byName.count(name) != 0 &&
             GetMetres(at, m_nodes[m_byName[name]].position) <= GetSlack(line))
    {
        node = m_byName[name];
    }
    if (!node && m_makesNodes)
    {
        node = m_addNode(name.empty() ? Join("end ", m_nodes.size() + 1) : name, at, line.place);
        IndexNewNodes();
    }
    if (!node)
    {
        const auto nearest =
            std::min_element(m_nodes.begin(), m_nodes.end(), [&](auto& a, auto& b) {
                return GetMetres(at, a.position) < GetMetres(at, b.position);
            });
        throw Error(Join(line.place,
                         ": there is no node at the line's ",
                         isStart ? "start" : "end",
                         "; the nearest, ",
                         Quote(nearest->name),
                         ", is ",
                         FormatQuantity(GetMetres(at, nearest->position), "m"),
                         " away"));
    }
    return *node;
}

std::optional<uint32_t>
LineEnds::FindNear(const Vector& at, double slack, const std::string& place) const
{
    std::vector<std::pair<double, uint32_t>> near;
    const auto last = m_byLatitude.upper_bound(at.x + slack / METRES_PER_DEGREE);
    for (auto entry = m_byLatitude.lower_bound(at.x - slack / METRES_PER_DEGREE); entry != last;
         ++entry)
    {
        const Vector& position = m_nodes[entry->second].position;
        const double metres = GetMetres(at, position);
        if (metres <= slack)
        {
            // Heights only tell apart the radios of one mast.
            const bool hasOtherHeight = std::abs(position.z - at.z) > TIE_METRES;
            near.emplace_back(metres + (hasOtherHeight ? 2 * TIE_METRES : 0), entry->second);
        }
    }
    std::sort(near.begin(), near.end());
    if (near.size() > 1 && near[1].first - near[0].first < TIE_METRES)
    {
        throw Error(Join(place,
                         ": the line meets both ",
                         Quote(m_nodes[near[0].second].name),
                         " and ",
                         Quote(m_nodes[near[1].second].name),
                         " in one place; name its ends in the properties tx and rx"));
    }
    return near.empty() ? std::nullopt : std::optional(near.front().second);
}

} // namespace ns3::mccr
