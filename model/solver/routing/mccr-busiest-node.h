// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_BUSIEST_NODE_H
#define MCCR_BUSIEST_NODE_H

#include "../core/mccr-budget.h"
#include "mccr-commodities.h"

namespace ns3::mccr
{

/// A node that must send its own bits and receive those meant for it, and never does both at once.
struct BusiestNode
{
    uint32_t node{0};
    Potentials potentials; //!< They prove the time that it needs for that, whatever the routes
};

BusiestNode FindBusiestNode(const MeshDemand& demand, Budget& budget);

} // namespace ns3::mccr

#endif // MCCR_BUSIEST_NODE_H
