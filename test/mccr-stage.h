// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STAGE_H
#define MCCR_STAGE_H

#include "ns3/core-module.h"
#include "ns3/mccr-module.h"
#include "ns3/mobility-model.h"

namespace ns3::mccr
{

inline NodeContainer
PlaceNodes(const std::vector<Vector>& positions)
{
    Network network;
    for (const auto& position : positions)
    {
        network.nodes.push_back({"", position});
    }
    return CreateNodes(network);
}

inline Ptr<MccrNetDevice>
GetDevice(const NetDeviceContainer& devices, uint32_t i)
{
    return DynamicCast<MccrNetDevice>(devices.Get(i));
}

inline void
Move(const NetDeviceContainer& devices, uint32_t i, const Vector& position)
{
    devices.Get(i)->GetNode()->GetObject<MobilityModel>()->SetPosition(position);
}

/// Connects a function to a trace source whose arguments are given.
template <typename... Arguments, typename Function>
void
Watch(Ptr<Object> object, const std::string& source, Function function)
{
    NS_ABORT_UNLESS(object->TraceConnectWithoutContext(
        source,
        Callback<void, Arguments...>(std::function<void(Arguments...)>(function))));
}

inline Ptr<PropagationLossModel>
MakePaperLoss()
{
    return CreateObjectWithAttributes<LogDistancePropagationLossModel>("Exponent",
                                                                       DoubleValue(4),
                                                                       "ReferenceLoss",
                                                                       DoubleValue(0));
}

} // namespace ns3::mccr

#endif // MCCR_STAGE_H
