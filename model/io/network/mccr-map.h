// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_H
#define MCCR_MAP_H

#include "../text/mccr-text-file.h"

#include "ns3/vector.h"

#include <optional>
#include <vector>

namespace ns3::mccr
{

/// A map's point as a node.
struct MapNode
{
    std::string name;
    std::string place;
    Vector position;
    std::optional<double> demand;
};

/**
 * The nodes of a GeoJSON, KML or GPX file; nothing if it is neither XML nor GeoJSON. Properties
 * give names, demands and heights, under the headings that tables have for them.
 */
std::optional<std::vector<MapNode>> ReadMap(const TextFile& file, std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_MAP_H
