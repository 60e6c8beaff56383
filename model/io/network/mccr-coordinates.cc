// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-coordinates.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-number.h"
#include "mccr-heights.h"
#include "mccr-projection.h"
#include "mccr-site-doubts.h"

#include "ns3/mccr-error.h"

#include <boost/algorithm/string/predicate.hpp>

namespace ns3::mccr
{

namespace
{

/// Whether x and y are only copies of the longitude and the latitude, as a GIS exports them.
bool
RepeatsDegrees(Table& table, const std::string& prefix)
{
    auto get = [&](const char* key) {
        return ReadNumber(table.GetCell(prefix + key)).IsNumber() ? table.GetNumber(prefix + key)
                                                                  : NAN;
    };
    return std::abs(get("x") - get("lon")) + std::abs(get("y") - get("lat")) < 1e-3 &&
           get("lat") != 0;
}

} // namespace

void
RequireOnEarth(const Vector& position, const std::string& place)
{
    if (!IsOnEarth(position))
    {
        throw Error(Join(place,
                         ": latitude ",
                         position.x,
                         " and longitude ",
                         position.y,
                         " are not a place on Earth"));
    }
}

Coordinates::Coordinates(const NetworkFiles& options, Network& network)
    : m_options(options),
      m_network(network)
{
}

void
Coordinates::SetDegrees()
{
    m_inDegrees = true;
    m_areAltitudes = true;
}

void
Coordinates::SetMetres()
{
    m_inDegrees = false;
    m_saysMetres = true;
}

bool
Coordinates::AreDegrees() const
{
    return m_inDegrees.value_or(false);
}

std::optional<Vector>
Coordinates::ReadPosition(Table& table, const std::string& prefix)
{
    const bool inMetres =
        table.Has(prefix + "x") && table.Has(prefix + "y") &&
        !(m_inDegrees ? *m_inDegrees && table.Has(prefix + "lat") : RepeatsDegrees(table, prefix));
    const bool inDegrees = !inMetres && (table.Has(prefix + "lat") || table.Has(prefix + "lon"));
    const std::string heightKey = prefix + (inDegrees && !table.Has(prefix + "z") ? "ele" : "z");
    if (!inDegrees && !table.Has(prefix + "x") && !table.Has(prefix + "y"))
    {
        return std::nullopt;
    }
    if (m_inDegrees.value_or(inDegrees) != inDegrees)
    {
        table.Fail("some positions are in metres and some in degrees");
    }
    if (!m_inDegrees)
    {
        const std::string height = Simplify(table.GetHeading(heightKey));
        if (!inDegrees && table.Has(prefix + "ele"))
        {
            m_network.notes.push_back(table.GetFile() + ": " +
                                      Quote(table.GetHeading(prefix + "ele")) +
                                      " is not used; beside x and y, heights are under z");
        }
        m_areAltitudes = boost::contains(height, "alt") || boost::contains(height, "ele");
        m_saysMetres = table.HasUnit(prefix + "x");
    }
    m_inDegrees = inDegrees;
    const double absentHeight = table.Has(heightKey) ? NAN : 0;
    const Vector position{table.GetNumber(prefix + (inDegrees ? "lat" : "x")),
                          table.GetNumber(prefix + (inDegrees ? "lon" : "y")),
                          table.HasValue(heightKey) ? table.GetNumber(heightKey) : absentHeight};
    if (inDegrees)
    {
        RequireOnEarth(position, table.GetPlace());
    }
    return position;
}

void
Coordinates::DoubtMetres(std::size_t listed, const std::string& file)
{
    if (m_inDegrees.value_or(true) || m_saysMetres || !LookLikeDegrees(m_network.nodes, listed))
    {
        return;
    }
    const std::string doubt = file +
                              ": x and y look like degrees; if so, name the columns longitude and "
                              "latitude, whichever is which, and if they are metres, x_m and y_m";
    // Within the reference of 1 m, metres would give every link the same gain.
    const std::size_t placed = m_options.sink.empty() ? listed : m_network.nodes.size();
    if (m_network.gains.empty() && GetExtent(m_network.nodes, placed) < 1)
    {
        throw Error(doubt);
    }
    m_network.notes.push_back(doubt);
}

void
Coordinates::SettlePositions(std::size_t listed, const std::string& file)
{
    auto& nodes = m_network.nodes;
    const bool hasOwnSink = nodes.size() > listed;
    if (hasOwnSink && m_options.sink.empty())
    {
        nodes.back().position =
            nodes.front().position; // Any place on the map, until the centroid is known
    }
    if (m_inDegrees.value_or(false))
    {
        ProjectToMetres(nodes, m_options.positions.empty() ? m_options.links : m_options.positions);
    }
    Site sink = nodes.back();
    nodes.resize(listed);
    if (m_inDegrees.value_or(false))
    {
        DoubtHeights(nodes, file, m_network.notes);
    }
    FillHeights(nodes, file, m_network.notes);
    if (!hasOwnSink)
    {
        return;
    }
    if (m_options.sink.empty())
    {
        Vector sum;
        for (const auto& node : nodes)
        {
            sum = sum + node.position;
        }
        const auto count = static_cast<double>(listed);
        sink.position = {sum.x / count, sum.y / count, sum.z / count};
    }
    nodes.push_back(sink);
    if (std::isnan(sink.position.z))
    {
        nodes.back().position.z =
            ChooseSinkHeight(nodes, m_inDegrees.value_or(false), m_areAltitudes, m_network.notes);
    }
}

} // namespace ns3::mccr
