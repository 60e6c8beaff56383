// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_XML_MAPS_H
#define MCCR_XML_MAPS_H

#include "mccr-map-feature.h"

namespace ns3::mccr
{

/**
 * The placemarks of KML, or the waypoints of GPX, or else those of its routes or
 * tracks. Throws Error for any other XML.
 */
std::vector<MapFeature> ReadXmlMap(const TextFile& file,
                                   bool withLines,
                                   std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_XML_MAPS_H
