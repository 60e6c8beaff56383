// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_ROUTED_FLOWS_H
#define MCCR_ROUTED_FLOWS_H

#include "radio/mccr-mesh.h"

#include "ns3/mccr-flows.h"

#include <optional>

namespace ns3::mccr
{

/// What a Problem keeps of its flows.
struct RoutedFlows
{
    /// Throws FlowError if a flow has no route, and Error if the network is too large.
    RoutedFlows(const FlowSet& set,
                Routing routing,
                const Problem::Snr& snr,
                const RateFunction& rate,
                const ReceiverRules& rules);

    std::vector<Link> flows;
    RoutePlan shortest;
    std::optional<Mesh> mesh; //!< For optimal routing
};

/// Links as flows, which all of the nodes below a count may relay.
FlowSet MakeFlowSet(const std::vector<Link>& flows, std::size_t nodes);

} // namespace ns3::mccr

#endif // MCCR_ROUTED_FLOWS_H
