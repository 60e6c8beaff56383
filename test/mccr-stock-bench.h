// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_STOCK_BENCH_H
#define MCCR_STOCK_BENCH_H

#include "mccr-oracle.h"

#include "ns3/constant-position-mobility-model.h"
#include "ns3/mccr-minimum-time-scheduler.h"
#include "ns3/mccr-network-helper.h"
#include "ns3/propagation-delay-model.h"
#include "ns3/propagation-loss-model.h"
#include "ns3/simulator.h"

#include <numeric>

namespace ns3::mccr
{

/// Nodes for ns-3's own radios, and what the tests of both standards do with them.
struct StockBench
{
    /// No node hears another until SetLoss says so.
    explicit StockBench(const std::vector<Vector>& positions)
        : loss(CreateObject<MatrixPropagationLossModel>()),
          passedUpBytes(positions.size())
    {
        Network network;
        for (const Vector& position : positions)
        {
            network.nodes.push_back({"", position});
        }
        nodes = CreateNodes(network);
    }

    StockBench(const StockBench&) = delete;

    ~StockBench()
    {
        Simulator::Destroy();
    }

    Ptr<MobilityModel> GetMobility(uint32_t node) const
    {
        return nodes.Get(node)->GetObject<MobilityModel>();
    }

    void SetLoss(uint32_t a, uint32_t b, double db) const
    {
        loss->SetLoss(GetMobility(a), GetMobility(b), db);
    }

    /// Between all nodes, with an exponent of 3.
    void SetLossByDistance(double atOneMetreDb) const
    {
        for (uint32_t a = 0; a < nodes.GetN(); ++a)
        {
            for (uint32_t b = 0; b < a; ++b)
            {
                SetLoss(a,
                        b,
                        atOneMetreDb +
                            30 * std::log10(GetMobility(a)->GetDistanceFrom(GetMobility(b))));
            }
        }
    }

    /// Takes the devices, and counts what they pass up to their nodes.
    void Adopt(const NetDeviceContainer& installed)
    {
        devices = installed;
        for (uint32_t i = 0; i < devices.GetN(); ++i)
        {
            devices.Get(i)->SetReceiveCallback(NetDevice::ReceiveCallback(
                [this, i](Ptr<NetDevice>, Ptr<const Packet> packet, uint16_t, const Address&) {
                    passedUpBytes[i] += packet->GetSize();
                    return true;
                }));
        }
    }

    void AddLink(uint32_t sender, uint32_t receiver, double bits)
    {
        scheduler.AddLink(devices.Get(sender), devices.Get(receiver), bits);
    }

    template <typename Plan>
    Outcome Play(const Plan& plan)
    {
        std::fill(passedUpBytes.begin(), passedUpBytes.end(), 0);
        scheduler.Play(plan, MilliSeconds(10));
        Simulator::Run();
        return scheduler.GetOutcome();
    }

    double CountPassedUpBits() const
    {
        return 8 * std::accumulate(passedUpBytes.begin(), passedUpBytes.end(), 0.0);
    }

    NodeContainer nodes;
    Ptr<MatrixPropagationLossModel> loss;
    NetDeviceContainer devices;
    MinimumTimeScheduler scheduler;
    std::vector<double> passedUpBytes; //!< By node
};

/// Pairs in a square: node 2i, and 5 m to the longest away from it node 2i + 1.
inline std::vector<Vector>
DrawPairPositions(uint32_t pairs, double side, double longest, uint32_t seed)
{
    std::mt19937 random(seed);
    std::vector<Vector> positions;
    for (uint32_t pair = 0; pair < pairs; ++pair)
    {
        const Vector sender{Draw(random, 0, side), Draw(random, 0, side), 0};
        const double length = Draw(random, 5, longest);
        const double angle = Draw(random, 0, 2 * M_PI);
        positions.insert(
            positions.end(),
            {sender, sender + Vector(length * std::cos(angle), length * std::sin(angle), 0)});
    }
    return positions;
}

inline std::vector<Vector>
MakeLine(uint32_t nodes, double spacing)
{
    std::vector<Vector> positions;
    positions.reserve(nodes);
    for (uint32_t node = 0; node < nodes; ++node)
    {
        positions.emplace_back(spacing * node, 0, 0);
    }
    return positions;
}

inline double
CountDeliveredBits(const Outcome& outcome)
{
    return std::accumulate(
        outcome.links.begin(),
        outcome.links.end(),
        0.0,
        [](double sum, const LinkOutcome& link) { return sum + link.delivered; });
}

inline uint64_t
CountLosses(const Outcome& outcome, const std::string& reason)
{
    return outcome.losses.count(reason) != 0 ? outcome.losses.at(reason) : 0;
}

} // namespace ns3::mccr

#endif // MCCR_STOCK_BENCH_H
