// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_H
#define MCCR_MAP_H

#include "mccr-map-layers.h"

#include "ns3/mccr-platform.h"

#include <optional>
#include <vector>

namespace ns3::mccr
{

/// A map's point as a node.
struct MapNode
{
    std::string name;
    std::string place;
    Vector position; //!< Latitude, longitude, and a height that may be NaN
    std::optional<double> demand;
};

/// A line on a map, which runs from a sender to a receiver.
struct MapLine
{
    std::string place;
    std::vector<Vector> vertices; //!< At least two
    std::string sender;           //!< Empty unless a property names it
    std::string receiver;         //!< Likewise
    std::optional<double> demand;
};

struct Map
{
    std::vector<MapNode> nodes;
    std::vector<MapLine> lines;
};

/**
 * Reads a GeoJSON, KML or GPX file; nothing if it is neither XML nor GeoJSON. Properties give
 * names, demands and heights, under the headings that tables have for them.
 * @param withLines whether to read its lines, of which it must then have one
 */
std::optional<Map> ReadMap(const TextFile& file,
                           LayerChoice& layers,
                           bool withLines,
                           std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_MAP_H
