// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MAP_LAYERS_H
#define MCCR_MAP_LAYERS_H

#include "mccr-map-feature.h"

#include <set>

namespace ns3::mccr
{

/// The user's choice among the layers of a network's maps.
class LayerChoice
{
  public:
    /// @param chosen names of layers with commas between them; empty for all
    explicit LayerChoice(std::string chosen);

    /**
     * Keeps the features of the chosen layers. A map that has none of those stays whole, with a
     * note if its points or lines come from several layers.
     */
    void Apply(std::vector<MapFeature>& features,
               const std::string& file,
               std::vector<std::string>& notes);

    /// Throws Error if no map had one of the chosen layers.
    void RequireFound() const;

  private:
    std::vector<std::string> ListChosen() const;

    std::string m_chosen;
    std::set<std::string> m_known; //!< The layers of all maps so far
};

} // namespace ns3::mccr

#endif // MCCR_MAP_LAYERS_H
