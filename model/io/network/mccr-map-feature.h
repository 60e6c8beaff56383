// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_FEATURE_H
#define MCCR_MAP_FEATURE_H

#include "../text/mccr-text-file.h"

#include "ns3/vector.h"

#include <map>
#include <memory>
#include <vector>

namespace ns3::mccr
{

using Properties = std::map<std::string, std::string>;

/// A point of a GeoJSON, KML or GPX file.
struct MapPoint
{
    std::string place; //!< "file:line" or "file: feature 3"
    Vector position;   //!< Latitude, longitude, and a height that may be NaN
    std::shared_ptr<const Properties> properties; //!< One feature may have many points
};

inline void
AddPoints(std::vector<MapPoint>& points,
          const std::vector<Vector>& positions,
          const std::string& place,
          Properties properties)
{
    const auto shared = std::make_shared<const Properties>(std::move(properties));
    for (const auto& position : positions)
    {
        points.push_back({place, position, shared});
    }
}

} // namespace ns3::mccr

#endif // MCCR_MAP_FEATURE_H
