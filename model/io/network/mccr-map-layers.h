// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_LAYERS_H
#define MCCR_MAP_LAYERS_H

#include "mccr-map-feature.h"

namespace ns3::mccr
{

/**
 * Keeps the features of the chosen layers. With no choice it keeps all, and notes the layers if
 * points or lines come from several.
 * @param chosen names of layers with commas between them; throws Error if the map lacks one
 */
void ChooseLayers(std::vector<MapFeature>& features,
                  const std::string& chosen,
                  const std::string& file,
                  std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_MAP_LAYERS_H
