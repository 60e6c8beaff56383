// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-network-helper.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/mccr-error.h"

namespace ns3::mccr
{

NodeContainer
CreateNodes(const Network& network)
{
    NodeContainer nodes;
    for (const auto& site : network.nodes)
    {
        auto mobility = CreateObject<ConstantPositionMobilityModel>();
        mobility->SetPosition(site.position);
        auto node = CreateObject<Node>();
        node->AggregateObject(mobility);
        nodes.Add(node);
    }
    return nodes;
}

Ptr<PropagationLossModel>
CreateMeasuredLossModel(const Network& network, const NodeContainer& nodes)
{
    auto getMobility = [&](uint32_t node) {
        const auto mobility =
            node < nodes.GetN() ? nodes.Get(node)->GetObject<MobilityModel>() : nullptr;
        if (!mobility)
        {
            throw Error("site " + std::to_string(node) + " has no node with a mobility model");
        }
        return mobility;
    };
    auto model = CreateObject<MatrixPropagationLossModel>();
    for (const auto& [pair, gainDb] : network.gains)
    {
        model->SetLoss(getMobility(pair.first), getMobility(pair.second), -gainDb, false);
    }
    return model;
}

} // namespace ns3::mccr
