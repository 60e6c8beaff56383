// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_FEATURE_H
#define MCCR_MAP_FEATURE_H

#include "../text/mccr-text-file.h"

#include "ns3/mccr-platform.h"

#include <map>
#include <vector>

namespace ns3::mccr
{

using Properties = std::map<std::string, std::string>;

/// A feature of GeoJSON, a placemark of KML or a point of GPX.
struct MapFeature
{
    std::string row;   //!< "line 3" or "feature 3"
    std::string place; //!< "file:3" or "file: feature 3"
    Properties properties{};
    std::vector<Vector> points{};             //!< Latitude, longitude, and a height that may be NaN
    std::vector<std::vector<Vector>> lines{}; //!< Likewise; empty unless lines were asked for
    std::vector<std::string> layers{};        //!< The folders that it is in, the outermost first
};

} // namespace ns3::mccr

#endif // MCCR_MAP_FEATURE_H
