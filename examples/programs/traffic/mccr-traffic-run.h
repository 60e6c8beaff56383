// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TRAFFIC_RUN_H
#define MCCR_TRAFFIC_RUN_H

#include "model/io/network/mccr-scenario-parts.h"

#include "ns3/mccr-options.h"

namespace ns3::mccr
{

/// The flags of mccr-traffic.
struct TrafficSettings
{
    std::string protocol{"udp"};
    double load{0.5};
    uint32_t packetSize{1472};
    double round{1};
    double marginDb{0};
    double duration{20};
    double speed{0};
    std::string pcap;
    Options options;
    double reference{0}; //!< Seconds in which the demands can be delivered
};

struct TrafficResult
{
    double sentBytes{0};
    double receivedBytes{0};
    double goodput{0};
    double meanDelay{0};
    double lostFrames{0};
    double fallbackRounds{0};
    std::map<std::string, double> drops; //!< Packets, by reason
};

/// Simulates the flows, and then lets the queues drain.
TrafficResult RunTraffic(const NetworkScenario& scenario, const TrafficSettings& settings);

} // namespace ns3::mccr

#endif // MCCR_TRAFFIC_RUN_H
