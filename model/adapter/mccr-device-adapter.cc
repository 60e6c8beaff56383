// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-device-adapter.h"

#include "../problem/mccr-text.h"

#include "ns3/mccr-error.h"
#include "ns3/net-device.h"

namespace ns3::mccr
{

void
RequireLive(const NetDevice& device)
{
    if (!device.GetNode())
    {
        throw Error("a device belongs to a simulation that Simulator::Destroy has ended; install "
                    "new devices, and give them a new scheduler or controller");
    }
}

void
RequirePosition(Ptr<MobilityModel> mobility, uint32_t nodeId)
{
    if (!mobility)
    {
        throw Error(Join("node ",
                         nodeId,
                         " has no mobility model, so it has no position; install one first"));
    }
}

void
RequireSame(bool isSame, uint32_t nodeId, const char* what)
{
    if (!isSame)
    {
        throw Error(Join("the radio of node ", nodeId, " differs from the others in its ", what));
    }
}

} // namespace ns3::mccr
