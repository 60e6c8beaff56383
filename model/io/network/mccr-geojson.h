// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_GEOJSON_H
#define MCCR_GEOJSON_H

#include "mccr-map-feature.h"

#include <optional>

namespace ns3::mccr
{

/// Nothing if the file is not GeoJSON. The property "layer" or "folder" gives a feature's layer.
std::optional<std::vector<MapFeature>> ReadGeoJson(const TextFile& file, bool withLines);

} // namespace ns3::mccr

#endif // MCCR_GEOJSON_H
