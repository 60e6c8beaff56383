// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_COORDINATES_H
#define MCCR_COORDINATES_H

#include "../table/mccr-table.h"

#include "ns3/mccr-network.h"

namespace ns3::mccr
{

/// Throws Error, naming the place, unless x is a latitude and y a longitude.
void RequireOnEarth(const Vector& position, const std::string& place);

/// Learns whether a network's positions are metres or degrees, and ends with all in metres.
class Coordinates
{
  public:
    /// @param network receives the notes, and has the nodes that are settled
    Coordinates(const NetworkFiles& options, Network& network);

    /// For a map, whose positions are degrees and heights above the sea.
    void SetDegrees();

    /// For a file whose positions can only be metres.
    void SetMetres();

    bool AreDegrees() const;

    /// Reads the columns x, y, z or lat, lon, z after a prefix. Nothing if the table has neither.
    std::optional<Vector> ReadPosition(Table& table, const std::string& prefix);

    /// Throws Error, or adds a note, if the first nodes' metres may be degrees.
    void DoubtMetres(std::size_t listed, const std::string& file);

    /// Projects degrees, fills in heights, and puts a sink without a position at the centroid.
    void SettlePositions(std::size_t listed, const std::string& file);

  private:
    const NetworkFiles& m_options;
    Network& m_network;
    std::optional<bool> m_inDegrees; //!< Unset until the first position
    bool m_areAltitudes{false};      //!< The heights are above the sea
    bool m_saysMetres{false};        //!< A heading of x or y has a unit, or it is a trace
};

} // namespace ns3::mccr

#endif // MCCR_COORDINATES_H
