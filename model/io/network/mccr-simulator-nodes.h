// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_SIMULATOR_NODES_H
#define MCCR_SIMULATOR_NODES_H

#include "../text/mccr-text-file.h"

#include "ns3/mccr-network.h"

namespace ns3::mccr
{

/// A node of another simulator, named by its id there.
struct SimulatorNode
{
    Site site;
    std::string place; //!< In the file, for messages
};

/**
 * The nodes of a Cooja simulation or a TSCH-Sim configuration, or nothing if the file is neither.
 * Throws Error, naming the node's place, if it is malformed.
 */
std::optional<std::vector<SimulatorNode>> ReadSimulatorNodes(const TextFile& file,
                                                             std::vector<std::string>& notes);

} // namespace ns3::mccr

#endif // MCCR_SIMULATOR_NODES_H
