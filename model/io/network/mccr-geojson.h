// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GEOJSON_H
#define MCCR_GEOJSON_H

#include "mccr-map-feature.h"

#include <optional>

namespace ns3::mccr
{

/// Nothing if the file is not GeoJSON. Features without points are noted and skipped.
std::optional<std::vector<MapPoint>> ReadGeoJson(const TextFile& file,
                                                 std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_GEOJSON_H
