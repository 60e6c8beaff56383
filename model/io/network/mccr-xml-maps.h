// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_XML_MAPS_H
#define MCCR_XML_MAPS_H

#include "mccr-map-feature.h"

namespace ns3::mccr
{

/**
 * The placemarks of KML that have points, or the waypoints of GPX, or else those of its routes or
 * tracks. Throws Error for any other XML.
 */
std::vector<MapPoint> ReadXmlMap(const TextFile& file, std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_XML_MAPS_H
